package org.alogfs.tests.harness;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Bounded waits. */
public final class Await {
  /** Only a failing test waits this long, so it can allow for a machine that is overloaded. */
  static final Duration LIMIT = Duration.ofMinutes(2);

  private Await() {}

  public static void until(BooleanSupplier condition, Supplier<String> what) {
    until(LIMIT, condition, what);
  }

  /** Repeats assertions until they hold, and fails as they last did. */
  public static void untilAsserted(Runnable assertions) {
    AtomicReference<String> failure = new AtomicReference<>();
    until(
        () -> {
          try {
            assertions.run();
            return true;
          } catch (AssertionError e) {
            failure.set(e.getMessage());
            return false;
          }
        },
        () -> "this to hold: " + failure.get());
  }

  public static void until(Duration limit, BooleanSupplier condition, Supplier<String> what) {
    long deadline = System.nanoTime() + limit.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("Waited " + limit.toSeconds() + " s for " + what.get());
      }
      LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
    }
  }
}
