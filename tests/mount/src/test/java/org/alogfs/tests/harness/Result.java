package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/** How a command ended. */
public record Result(String command, int status, byte[] outBytes, String err) {
  public String out() {
    return new String(outBytes, UTF_8);
  }

  /** Asserts success, and returns standard output. */
  public String succeeded() {
    assertThat(status).as("%s%n%s%s", command, out(), err).isZero();
    return out();
  }

  /** As {@link #succeeded}, and asserts that standard error is empty. */
  public String succeededQuietly() {
    String out = succeeded();
    assertThat(err).as("the standard error of %s", command).isEmpty();
    return out;
  }

  /** Asserts a failure whose message has each of these phrases and no stack trace. */
  public void failedWith(String... phrases) {
    assertThat(status).as("%s%n%s%s", command, out(), err).isNotZero();
    assertThat(err)
        .as("the message of %s", command)
        .contains(phrases)
        .doesNotContain("\tat ", "Exception");
  }
}
