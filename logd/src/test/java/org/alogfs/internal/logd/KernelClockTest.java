package org.alogfs.internal.logd;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class KernelClockTest {
  private static final long SECOND = 1_000_000_000;
  private static final long BOOT = 1_700_000_000 * SECOND;

  private long awake = 100 * SECOND;
  private long suspended;
  private long adjustment;
  private final KernelClock clock =
      new KernelClock(
          () -> BOOT + awake + suspended + adjustment, () -> awake, () -> awake + suspended);

  @Test
  void stampsFollowASuspendAndAChangeOfTheTimeOfDay() {
    assertThat(clock.timeOfStamp(awake)).as("at first").isEqualTo(BOOT + 100 * SECOND);
    suspended = 3600 * SECOND;
    assertThat(clock.timeOfStamp(awake)).as("after a suspend").isEqualTo(BOOT + 3700 * SECOND);
    adjustment = -60 * SECOND;
    assertThat(clock.timeOfStamp(awake)).as("after a step back").isEqualTo(BOOT + 3640 * SECOND);
  }

  @Test
  void equalStampsGetEqualTimesThoughTheClocksJitter() {
    long first = clock.timeOfStamp(awake);
    adjustment = -500;
    assertThat(clock.timeOfStamp(awake)).isEqualTo(first);
  }

  @Test
  void onlyAFreshLineIsKnownToBeFromAfterASuspend() {
    suspended = 3600 * SECOND;
    assertThat(clock.earliestTimeOfStamp(awake)).as("fresh").isEqualTo(BOOT + 3700 * SECOND);
    assertThat(clock.earliestTimeOfStamp(50 * SECOND)).as("old").isEqualTo(BOOT + 50 * SECOND);
  }
}
