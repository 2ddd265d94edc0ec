package org.alogfs.internal.alogfs.ask;

import java.nio.file.Path;
import org.alogfs.internal.client.DeviceFinder;
import org.alogfs.internal.client.ProcessServer;
import org.alogfs.internal.doors.SocketDirectory;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.mount.MountEntry;
import org.alogfs.internal.mount.MountPoint;
import org.alogfs.internal.protocol.FileNames;
import org.jspecify.annotations.Nullable;

/** The DIR of a subcommand that talks to a running server. */
public final class ServerDirectory {
  private ServerDirectory() {}

  /** Returns the mount or the socket directory that the argument, if any, stands for. */
  public static Path find(@Nullable Path named) {
    Path given = DeviceFinder.given(named, problem -> new UserError("%s", problem));
    if (given != null) {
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
