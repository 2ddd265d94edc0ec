package org.alogfs.internal.logd;

import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedLongs;
import org.alogfs.internal.shared.SharedState;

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
    MALFORMED(3),

    /** Counts writers, not entries: those that filled their buffer and may have dropped some. */
    FULL_BUFFERS(4),

    /** The same for those that filled logdw's queue. */
    FULL_QUEUE(5);

    private final int offset;

    Cause(int slot) {
      offset = Layout.Intake.DROPS + slot * Long.BYTES;
    }
  }

  private final SharedLongs counts;

  public Drops(SharedState state) {
    counts = state.fields(Layout.INTAKE);
  }

  public long of(Cause cause) {
    return counts.get(cause.offset);
  }

  void add(Cause cause, long count) {
    counts.put(cause.offset, of(cause) + count);
  }
}
