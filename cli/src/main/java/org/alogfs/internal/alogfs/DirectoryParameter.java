package org.alogfs.internal.alogfs;

import java.nio.file.Path;
import java.util.Objects;
import org.alogfs.internal.client.DeviceFinder;
import org.alogfs.internal.client.ProcessServer;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.mount.MountEntry;
import org.alogfs.internal.mount.MountPoint;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.server.SocketDirectory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The optional DIR of a subcommand that talks to a running server. */
final class DirectoryParameter {
  static final String DESCRIPTION =
      "The mount, the socket directory, or pid:N for the server of process N."
          + " Default: $ALOGFS_DIR, else /dev/log or /dev/socket.";

  @Parameters(arity = "0..1", paramLabel = "DIR", description = DESCRIPTION)
  private @Nullable Path directory;

  Path asGiven() {
    return asGiven(directory);
  }

  /** Returns the argument, else $ALOGFS_DIR, else /dev/log, without looking at any of them. */
  static Path asGiven(@Nullable Path named) {
    return named != null
        ? named
        : Objects.requireNonNullElse(DeviceFinder.namedByEnvironment(), FileNames.DEFAULT_NODES);
  }

  Path get() {
    return orDefault(directory);
  }

  static Path orDefault(@Nullable Path named) {
    Path given = named != null ? named : DeviceFinder.namedByEnvironment();
    if (given != null) {
      String problem = ProcessServer.problem(given);
      if (problem != null) {
        throw new UserError("%s", problem);
      }
      return ProcessServer.resolveToAsk(given);
    }
    Path usual = FileNames.DEFAULT_NODES;
    MountEntry mount = MountEntry.at(MountPoint.resolve(usual));
    boolean mounted = mount != null && mount.isOurs();
    return !mounted && SocketDirectory.isOne(FileNames.DEFAULT_SOCKETS)
        ? FileNames.DEFAULT_SOCKETS
        : usual;
  }
}
