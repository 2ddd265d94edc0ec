package org.alogfs.internal.alogfs;

import java.nio.file.Path;
import org.alogfs.client.LogDirectory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The optional DIR of a subcommand. */
final class DirectoryParameter {
  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "Where the nodes are. Default: $ALOGFS_DIR, else /dev/log.")
  private @Nullable Path directory;

  Path get() {
    return directory == null ? LogDirectory.fromEnvironment() : directory;
  }
}
