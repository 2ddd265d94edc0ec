package org.alogfs.internal.fs;

import org.alogfs.driver.Abi;
import org.alogfs.driver.AccessMode;
import org.alogfs.internal.core.Descriptor;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.linux.Linux;

/**
 * What was settled when a file was opened.
 *
 * @param pid 0 unless it is a log that is open for reading
 * @param seesAll whether other users' entries are shown
 */
public record OpenParameters(int flags, int pid, int uid, boolean seesAll) {
  /** Only readers are listed and filtered, so a writer is spared the look-ups. */
  public static OpenParameters of(Node node, int flags, Requester opener) {
    Log log = node.log();
    if (log == null || !Descriptor.reads(accessMode(flags))) {
      return new OpenParameters(flags, 0, opener.euid(), false);
    }
    return new OpenParameters(
        flags, opener.pid(), opener.euid(), log.abi() == Abi.V1 || opener.at(node).isPrivileged());
  }

  AccessMode mode() {
    return accessMode(flags);
  }

  private static AccessMode accessMode(int flags) {
    return switch (flags & Linux.O_ACCMODE) {
      case Linux.O_RDONLY -> AccessMode.READ;
      case Linux.O_WRONLY -> AccessMode.WRITE;
      case Linux.O_RDWR -> AccessMode.READ_WRITE;
      default -> AccessMode.NEITHER;
    };
  }
}
