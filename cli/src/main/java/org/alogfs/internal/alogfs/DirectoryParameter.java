package org.alogfs.internal.alogfs;

import java.nio.file.Path;
import java.util.Objects;
import org.alogfs.client.LogDirectory;
import org.alogfs.internal.mount.MountEntry;
import org.alogfs.internal.mount.MountPoint;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.server.SocketDirectory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The optional DIR of a subcommand that talks to a running server. */
final class DirectoryParameter {
  static final String DESCRIPTION =
      "The mount, or the socket directory. Default: $ALOGFS_DIR, else /dev/log or /dev/socket.";

  @Parameters(arity = "0..1", paramLabel = "DIR", description = DESCRIPTION)
  private @Nullable Path directory;

  Path get() {
    return orDefault(directory);
  }

  static Path orDefault(@Nullable Path named) {
    if (named != null) {
      return named;
    }
    Path usual = LogDirectory.fromEnvironment();
    if (!Objects.toString(System.getenv(FileNames.DIRECTORY_VARIABLE), "").isEmpty()) {
      return usual;
    }
    MountEntry mount = MountEntry.at(MountPoint.resolve(usual));
    boolean mounted = mount != null && mount.isOurs();
    return !mounted && SocketDirectory.isOne(FileNames.DEFAULT_SOCKETS)
        ? FileNames.DEFAULT_SOCKETS
        : usual;
  }
}
