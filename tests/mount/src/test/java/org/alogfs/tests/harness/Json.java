package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** One JSON value or several, read with jq, which shares no code with the product. */
public final class Json {
  private final byte[] bytes;

  public Json(byte[] bytes) {
    this.bytes = bytes.clone();
  }

  public Json(String text) {
    this(text.getBytes(UTF_8));
  }

  /** Returns what a filter such as ".logs[0].size" selects. A string comes without its quotes. */
  public String get(String filter) {
    return jq("--raw-output", filter).output().stripTrailing();
  }

  /** Returns each value that a filter selects, as one line of JSON in ASCII. */
  public List<String> select(String filter) {
    return jq("--ascii-output", filter).lines();
  }

  private Command jq(String option, String filter) {
    return Command.of("jq", "--compact-output", option, filter).input(bytes);
  }
}
