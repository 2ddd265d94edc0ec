package org.alogfs.internal.saved;

import java.util.concurrent.TimeUnit;

/** Bounds a look ahead, so that a pipe's entries are printed as they come. */
final class Patience {
  private static final long MILLIS = 250;

  private final Reading reading;
  private long leftNanos = TimeUnit.MILLISECONDS.toNanos(MILLIS);

  Patience(Reading reading) {
    this.reading = reading;
  }

  /** Returns whether more input is there, or comes before the time for waiting is used up. */
  boolean awaitInput() {
    if (reading.awaitInput(0)) {
      return true;
    }
    long before = System.nanoTime();
    boolean came =
        leftNanos > 0 && reading.awaitInput((int) TimeUnit.NANOSECONDS.toMillis(leftNanos));
    leftNanos -= System.nanoTime() - before;
    return came;
  }
}
