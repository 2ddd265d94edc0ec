package org.alogfs.driver;

import java.time.Instant;

/** The time that entries are stamped with. */
@FunctionalInterface
public interface LogClock {
  /** Returns nanoseconds since the Unix epoch. */
  long epochNanos();

  static LogClock system() {
    return () -> {
      Instant now = Instant.now();
      return now.getEpochSecond() * 1_000_000_000L + now.getNano();
    };
  }
}
