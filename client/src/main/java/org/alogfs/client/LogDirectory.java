package org.alogfs.client;

import java.nio.file.Path;
import org.alogfs.internal.client.DeviceFinder;
import org.alogfs.internal.client.ProcessServer;
import org.alogfs.internal.protocol.FileNames;

/** Where the nodes are. */
public final class LogDirectory {
  private LogDirectory() {}

  /**
   * Returns {@code $ALOGFS_DIR}, else {@code /dev/log}. A value such as {@code pid:123} gives the
   * directory of the server that this process sees.
   */
  public static Path fromEnvironment() {
    Path named = DeviceFinder.namedByEnvironment();
    return named == null ? FileNames.DEFAULT_NODES : ProcessServer.resolve(named);
  }
}
