package org.alogfs.internal.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuotaTest {
  private static final int ENFILE = -23;
  private static final int EMFILE = -24;

  @Test
  void refusesPastAShareAndPastTheTotalButStillServesRoot() {
    Quota quota = new Quota(2, 3);
    assertThat(IntStream.of(7, 7, 7, 8, 9, 0, 0, 0).map(quota::take))
        .containsExactly(0, 0, EMFILE, 0, ENFILE, 0, 0, EMFILE);
    IntStream.of(0, 0, 7).forEach(quota::giveBack);
    assertThat(IntStream.of(7, 9).map(quota::take)).containsExactly(0, ENFILE);
  }
}
