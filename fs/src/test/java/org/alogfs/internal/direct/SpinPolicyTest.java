package org.alogfs.internal.direct;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SpinPolicyTest {
  private long now;
  private final SpinPolicy policy = new SpinPolicy(() -> now);

  /** On a host where a request takes this many microseconds each way. */
  private double shareSpun(int spinning, int sleeping) {
    int requests = 500 * SpinPolicy.WINDOW_REQUESTS;
    int spun = 0;
    for (int i = 0; i < requests; i++) {
      boolean spins = policy.spinsForNext();
      spun += spins ? 1 : 0;
      now += 1000L * (spins ? spinning : sleeping);
    }
    return (double) spun / requests;
  }

  @Test
  void followsWhicheverIsFaster() {
    assertThat(shareSpun(10, 20)).isGreaterThan(0.9);
    assertThat(shareSpun(20, 5)).isLessThan(0.12);
    assertThat(shareSpun(10, 20)).isGreaterThan(0.85);
  }

  @Test
  void sleepsWhenSpinningGainsNothing() {
    assertThat(shareSpun(30, 30)).isLessThan(0.05);
  }

  @Test
  void neverTriesUnderLightTraffic() {
    assertThat(shareSpun(500, 1000)).isZero();
  }
}
