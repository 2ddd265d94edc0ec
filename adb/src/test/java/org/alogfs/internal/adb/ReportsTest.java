package org.alogfs.internal.adb;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ReportsTest {
  private final List<String> printed = new ArrayList<>();
  private long now;
  private final Reports reports = new Reports(printed::add, () -> now);

  @Test
  void theSameReportComesOnceAMinute() {
    reports.accept("refused");
    reports.accept("refused");
    now += TimeUnit.MINUTES.toNanos(1);
    reports.accept("refused");

    assertThat(printed).containsExactly("alogfs: refused", "alogfs: refused");
  }

  @Test
  void aPeerCanNeitherFloodNorDriveTheTerminal() {
    for (int i = 0; i < 1000; i++) {
      reports.accept("\033c" + i);
    }

    assertThat(printed).hasSize(Reports.MAX_PER_MINUTE).startsWith("alogfs: ?c0");
  }
}
