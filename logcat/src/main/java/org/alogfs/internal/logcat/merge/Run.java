package org.alogfs.internal.logcat.merge;

import java.util.Objects;
import java.util.function.Supplier;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.jspecify.annotations.Nullable;

/** A section in a merge, which is ordered by the time of its next entry, and then by its rank. */
final class Run implements Comparable<Run> {
  private final int rank;
  private final Supplier<@Nullable SourceEntry> rest;
  private SourceEntry head;
  private CommonClock.@Nullable Reader clock;
  private long seconds = Long.MIN_VALUE;
  private int nanos;

  Run(int rank, SourceEntry first, Supplier<@Nullable SourceEntry> rest) {
    this.rank = rank;
    this.head = first;
    this.rest = rest;
  }

  SourceEntry head() {
    return head;
  }

  @Nullable Stamp stamp() {
    return head.entry().stamp();
  }

  void start(CommonClock.Reader itsClock) {
    clock = itsClock;
    takeTime();
  }

  /** Returns false at the end. */
  boolean advance() {
    SourceEntry next = rest.get();
    if (next != null) {
      head = next;
      takeTime();
    }
    return next != null;
  }

  /** An entry with no time keeps that of the one before it. */
  private void takeTime() {
    CommonClock.Reader reader = Objects.requireNonNull(clock);
    Stamp stamp = stamp();
    if (reader.canRead(stamp) && stamp != null) {
      seconds = reader.secondsOf(stamp);
      nanos = stamp.nanos();
    }
  }

  @Override
  public int compareTo(Run other) {
    if (seconds != other.seconds) {
      return Long.compare(seconds, other.seconds);
    }
    return nanos != other.nanos ? nanos - other.nanos : rank - other.rank;
  }
}
