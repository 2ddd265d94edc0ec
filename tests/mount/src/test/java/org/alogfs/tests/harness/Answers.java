package org.alogfs.tests.harness;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;

/** What a test client reports, one fact a line: a name, then "=" or a space, then the value. */
public final class Answers {
  private Answers() {}

  /** Runs a client that must succeed, and returns its values by name. */
  public static Map<String, String> of(Command client) {
    List<String> lines = client.lines();
    assertThat(lines).as("the client's answers").allMatch(line -> line.matches("\\w+[= ].*"));
    return lines.stream()
        .map(line -> line.split("[= ]", 2))
        .collect(toMap(fact -> fact[0], fact -> fact[1]));
  }
}
