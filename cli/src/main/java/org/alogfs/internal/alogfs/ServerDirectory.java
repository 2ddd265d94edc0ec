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

/** The DIR of a subcommand that talks to a running server. */
final class ServerDirectory {
  private ServerDirectory() {}

  /** Returns the argument, else $ALOGFS_DIR, else /dev/log, without looking at any of them. */
  static Path asGiven(@Nullable Path named) {
    return named != null
        ? named
        : Objects.requireNonNullElse(DeviceFinder.namedByEnvironment(), FileNames.DEFAULT_NODES);
  }

  /** Returns the mount or the socket directory that the argument, if any, stands for. */
  static Path find(@Nullable Path named) {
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
