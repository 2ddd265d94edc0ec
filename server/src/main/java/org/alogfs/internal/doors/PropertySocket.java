package org.alogfs.internal.doors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.protocol.FileNames;

/**
 * The name property_service in a socket directory. On Android it is init's, not logd's, so whatever
 * else has that name stays, and the server goes on without.
 */
final class PropertySocket {
  private PropertySocket() {}

  /** Removes a socket that nobody has open. Returns whether the name is free now. */
  static boolean clear(Path directory, int directoryFd) {
    Path file = directory.resolve(FileNames.PROPERTY_SOCKET);
    return !Files.exists(file, NOFOLLOW_LINKS)
        || (!Files.isSymbolicLink(file)
            && Linux.isSocket(file)
            && UnixSockets.probe(address(directory, directoryFd)) == Errors.ECONNREFUSED
            && file.toFile().delete());
  }

  /** As {@link #clear(Path, int)}, for a directory that is not open. */
  static void clear(Path directory) throws IOException {
    int fd = SocketDirectory.open(directory);
    clear(directory, fd);
    LIBC.close(fd);
  }

  /**
   * Returns a path that is short enough to bind. This name is longer than logd's, and a directory
   * that has room only for those may well be the /dev/socket of a chroot.
   */
  static Path address(Path directory, int directoryFd) {
    Path file = directory.resolve(FileNames.PROPERTY_SOCKET);
    return file.toString().getBytes(UTF_8).length <= UnixSockets.MAX_PATH_BYTES
        ? file
        : Path.of("/proc/self/fd/" + directoryFd, FileNames.PROPERTY_SOCKET);
  }
}
