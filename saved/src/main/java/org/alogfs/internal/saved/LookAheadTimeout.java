package org.alogfs.internal.saved;

import java.util.concurrent.TimeUnit;

/**
 * Limits the total wait for more input while a format is being guessed. Without it, a slow pipe's
 * first entries would not be printed until a full sample had come.
 */
final class LookAheadTimeout {
  private static final long MILLIS = 250;

  private final ReadContext context;
  private long leftNanos = TimeUnit.MILLISECONDS.toNanos(MILLIS);

  LookAheadTimeout(ReadContext context) {
    this.context = context;
  }

  /** Returns whether more input is there, or comes before the time for waiting is used up. */
  boolean awaitInput() {
    if (context.awaitInput(0)) {
      return true;
    }
    long before = System.nanoTime();
    boolean came =
        leftNanos > 0 && context.awaitInput((int) TimeUnit.NANOSECONDS.toMillis(leftNanos));
    leftNanos -= System.nanoTime() - before;
    return came;
  }
}
