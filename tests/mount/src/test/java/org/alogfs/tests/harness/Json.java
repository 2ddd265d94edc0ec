package org.alogfs.tests.harness;

/** One JSON value, read with jq. */
public record Json(String text) {
  /** Returns what a filter such as ".logs[0].size" selects. A string comes without its quotes. */
  public String get(String filter) {
    return Command.of("jq", "--raw-output", filter).input(text).output().stripTrailing();
  }
}
