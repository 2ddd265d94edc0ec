package org.alogfs.internal.logcat.format;

import java.util.concurrent.TimeUnit;
import org.alogfs.driver.LogClock;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Stamp;
import org.jspecify.annotations.Nullable;

/** Turns the time of an entry from this boot into CLOCK_MONOTONIC, which System.nanoTime reads. */
final class BootClock {
  /** A smaller difference is only the time between reading the two clocks. */
  private static final long LEAST_STEP_NANOS = 100_000_000;

  private final LogClock clock = LogClock.system();
  private long bootNanos;

  /** Returns null for a time before the boot, as a store may hold. */
  @Nullable Stamp sinceBoot(Stamp instant) {
    long boot = clock.epochNanos() - System.nanoTime();
    if (Math.abs(boot - bootNanos) > LEAST_STEP_NANOS) {
      bootNanos = boot;
    }
    long nanos = TimeUnit.SECONDS.toNanos(instant.seconds()) + instant.nanos() - bootNanos;
    long seconds = TimeUnit.NANOSECONDS.toSeconds(nanos);
    int fraction = (int) (nanos % BinaryEntry.NANOS_PER_SECOND);
    return nanos < 0 ? null : new Stamp(Stamp.Kind.SINCE_BOOT, seconds, fraction, 0);
  }
}
