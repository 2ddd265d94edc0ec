package org.alogfs.internal.alogfs.ask;

import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.internal.doors.SocketDirectory;
import org.alogfs.internal.lifecycle.PidFile;
import org.alogfs.internal.mount.FuseMount;
import org.alogfs.internal.mount.MountEntry;
import org.alogfs.internal.mount.MountSource;
import org.alogfs.internal.protocol.FileNames;

/**
 * Removes what a killed server has left, starting from either door. Whatever a later server has
 * taken over stays.
 */
final class DeadServer {
  private DeadServer() {}

  /** Call it once the mount itself is gone. */
  static void clearAfter(MountEntry mount) {
    Path named = MountSource.pathIn(mount.source());
    if (named == null) {
      return;
    }
    if (!Files.isDirectory(named)) {
      PidFile.removeIfStale(named, mount.owner());
    } else if (hasSocketsIn(named, new ServerClient(named).ask())) {
      clearSockets(named);
    }
  }

  static boolean hasSocketsIn(Path directory, ServerClient.Answer answer) {
    return answer.isDead() && Files.exists(directory.resolve(FileNames.NOTICE));
  }

  static void clearSocketsAndMount(Path directory) {
    clearSockets(directory);
    for (MountEntry mount : MountEntry.all()) {
      Path point =
          directory.equals(MountSource.pathIn(mount.source())) ? mount.uncoveredPath() : null;
      if (point != null && mount.isOurs() && new ServerClient(point).ask().isDead()) {
        FuseMount.detach(point);
      }
    }
  }

  private static void clearSockets(Path directory) {
    SocketDirectory.clear(directory);
    PidFile.removeIfStaleWithLink(directory);
  }
}
