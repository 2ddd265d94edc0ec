package org.alogfs.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** What 'alogfs run' may say before its command starts. */
public enum Warning {
  IGNORED_PROPERTIES("alogfs: Android's programs will ignore the properties"),
  SHORT_QUEUE("alogfs: logdw's queue of 10 is too short");

  private final String start;

  Warning(String start) {
    this.start = start;
  }

  /** Asserts that the first line is this warning, and returns the others. */
  public List<String> skipIn(List<String> lines) {
    assertThat(lines).first().asString().startsWith(start);
    return lines.subList(1, lines.size());
  }
}
