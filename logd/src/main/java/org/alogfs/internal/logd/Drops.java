package org.alogfs.internal.logd;

import java.nio.ByteBuffer;

/** Counts the entries that were meant for logdw and are in no log. */
public final class Drops {
  /** Why. */
  public enum Cause {
    /** Writers found the queue full, and said so. */
    WRITERS_LOST(0),
    /** Below the level of a log.tag property, or for a security log that is off. */
    FILTERED(1),
    /** The sender may not write to that log. */
    REFUSED(2),
    /** Too short, or for a log that takes none. */
    MALFORMED(3);

    private final int offset;

    Cause(int slot) {
      offset = slot * Long.BYTES;
    }
  }

  public static final int BYTES = Cause.values().length * Long.BYTES;

  private final ByteBuffer counts;

  public Drops(ByteBuffer counts) {
    this.counts = counts;
  }

  public long of(Cause cause) {
    return counts.getLong(cause.offset);
  }

  void add(Cause cause, long count) {
    counts.putLong(cause.offset, of(cause) + count);
  }
}
