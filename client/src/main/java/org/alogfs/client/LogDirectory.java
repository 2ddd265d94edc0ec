package org.alogfs.client;

import java.nio.file.Path;
import org.alogfs.internal.protocol.FileNames;

/** Where the nodes are. */
public final class LogDirectory {
  private LogDirectory() {}

  /** Returns {@code $ALOGFS_DIR}, else {@code /dev/log}. */
  public static Path fromEnvironment() {
    String named = System.getenv(FileNames.DIRECTORY_VARIABLE);
    return named == null || named.isEmpty() ? FileNames.DEFAULT_NODES : Path.of(named);
  }
}
