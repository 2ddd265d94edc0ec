package org.alogfs.client;

import java.nio.file.Path;

/** Where the nodes are. */
public final class LogDirectory {
  private LogDirectory() {}

  /** Returns {@code $ALOGFS_DIR}, else {@code /dev/log}. */
  public static Path fromEnvironment() {
    String named = System.getenv("ALOGFS_DIR");
    return Path.of(named == null || named.isEmpty() ? "/dev/log" : named);
  }
}
