package org.alogfs.internal.adb.commands;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LiveLogsTest {
  @Test
  void theLinesOfAnErrorAreJoinedByOneFullStop() {
    assertThat(LiveLogs.asOneLine("no such log\nThere is main.\nTry it.\n"))
        .isEqualTo("no such log. There is main. Try it.");
  }
}
