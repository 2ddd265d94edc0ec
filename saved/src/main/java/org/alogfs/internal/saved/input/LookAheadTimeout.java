package org.alogfs.internal.saved.input;

import java.util.concurrent.TimeUnit;
import org.alogfs.internal.saved.ReadContext;

/**
 * Limits the total wait for more input while a format is being guessed. Without it, a slow pipe's
 * first entries would not be printed until a full sample had come.
 */
public final class LookAheadTimeout {
  private static final long MILLIS = 250;

  private final ReadContext context;
  private long leftNanos = TimeUnit.MILLISECONDS.toNanos(MILLIS);

  public LookAheadTimeout(ReadContext context) {
    this.context = context;
  }

  /** Returns whether more input is there, or comes before the time for waiting is used up. */
  public boolean awaitInput() {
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
