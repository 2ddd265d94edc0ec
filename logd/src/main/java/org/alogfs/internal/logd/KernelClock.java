package org.alogfs.internal.logd;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.alogfs.internal.linux.Linux;

/**
 * Turns the stamps of the kernel's lines into times of day. All values are nanoseconds.
 *
 * <p>The kernel's clock stands still during a suspend, and ignores changes of the time of day, so
 * the difference between the two is looked at anew for each line.
 */
final class KernelClock {
  private static final int CLOCK_BOOTTIME = 7;

  /** A smaller change is the noise of reading two clocks, and would put lines out of order. */
  private static final long NOISE = TimeUnit.MILLISECONDS.toNanos(1);

  private static final long JUST_NOW = TimeUnit.SECONDS.toNanos(1);

  private final LongSupplier timeOfDay;
  private final LongSupplier awakeTime;
  private final LongSupplier uptime;
  private long offset;

  /** The awake time is what the kernel stamps by. The uptime includes suspends. */
  KernelClock(LongSupplier timeOfDay, LongSupplier awakeTime, LongSupplier uptime) {
    this.timeOfDay = timeOfDay;
    this.awakeTime = awakeTime;
    this.uptime = uptime;
  }

  static KernelClock ofThisMachine(LongSupplier timeOfDay) {
    ByteBuffer timespec = Linux.allocate(2 * Long.BYTES);
    // On Linux, nanoTime is CLOCK_MONOTONIC.
    return new KernelClock(
        timeOfDay,
        System::nanoTime,
        () -> {
          Linux.LIBC.clock_gettime(CLOCK_BOOTTIME, Linux.addressOf(timespec));
          return TimeUnit.SECONDS.toNanos(timespec.getLong(0)) + timespec.getLong(Long.BYTES);
        });
  }

  long awakeTime() {
    return awakeTime.getAsLong();
  }

  long timeOfStamp(long stamp) {
    // The true difference is between these two, however long this thread is held up.
    long least = timeOfDay.getAsLong() - awakeTime();
    long most = -awakeTime() + timeOfDay.getAsLong();
    if (offset < least - NOISE || offset > most + NOISE) {
      offset = least;
    }
    return offset + stamp;
  }

  /** A line that is not fresh may be from before every suspend, which its stamp does not tell. */
  long earliestTimeOfStamp(long stamp) {
    return awakeTime() - stamp < JUST_NOW ? timeOfStamp(stamp) : timeOfUptime(stamp);
  }

  long timeOfUptime(long sinceBoot) {
    return timeOfDay.getAsLong() - uptime.getAsLong() + sinceBoot;
  }
}
