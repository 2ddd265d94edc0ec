package org.alogfs.internal.alogfs.ask;

import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.internal.doors.SocketDirectory;
import org.alogfs.internal.lifecycle.PidFile;
import org.alogfs.internal.mount.MountEntry;
import org.alogfs.internal.mount.MountPointNote;
import org.alogfs.internal.protocol.FileNames;

/** Removes what a killed server has left. Whatever a later server has taken over stays. */
final class DeadServer {
  private DeadServer() {}

  /** Call it once the mount itself is gone. */
  static void clearAfter(MountEntry mount) {
    Path point = Path.of(mount.point());
    if (MountEntry.at(point) != null) {
      return;
    }
    Path named = MountPointNote.read(point, mount.owner());
    MountPointNote.erase(point);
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

  static void clearSockets(Path directory) {
    SocketDirectory.clear(directory);
    PidFile.removeIfStaleWithLink(directory);
  }
}
