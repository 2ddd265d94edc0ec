package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.alogfs.tests.harness.Command;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
  @ParameterizedTest
  @ValueSource(strings = {"alogfs", "alogfs mount", "alogfs run", "logcat", "log", "logctl"})
  void helpAndVersionWorkEverywhere(String command) {
    List<String> words = Command.words(command);

    assertThat(Command.of(words, "--help").output()).startsWith("Usage: " + command);
    assertThat(Command.of(words, "--version").output()).matches(".* \\d+\\.\\d+\\.\\d+\n");
  }
}
