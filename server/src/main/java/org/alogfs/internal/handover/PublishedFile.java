package org.alogfs.internal.handover;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Mapping;
import org.alogfs.internal.linux.UserError;

/** A file that anyone may read and map, and that we change through our own mapping. */
public record PublishedFile(Path path, int size, ByteBuffer firstContent) {
  /** Makes the file, or finds that of an earlier JVM by this name. */
  public ByteBuffer map(Handover handover, String name) {
    try {
      return Mapping.ofFile(handover.descriptor(name, this::create), 0, size);
    } catch (IOException e) {
      throw new UserError(
          "cannot write %s: %s. Name a place that you may write to.", path, UserError.reason(e));
    }
  }

  /**
   * It is filled under another name, so nobody sees it half made, and an old one's mappings stay
   * whole.
   */
  private int create() throws IOException {
    Path draft =
        path.resolveSibling(
            path.getFileName() + "." + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    int flags = Linux.O_RDWR | Linux.O_CREAT | Linux.O_EXCL | Linux.O_CLOEXEC;
    int fd = Linux.check(LIBC.open(draft.toString(), flags, 0600));
    try {
      int errno = LIBC.posix_fallocate(fd, 0, size);
      if (errno != 0) {
        throw new IOException(Linux.describe(errno));
      }
      Linux.check((int) LIBC.pwrite(fd, firstContent, firstContent.remaining(), 0));
      // bionic ignores an area that anyone else may write.
      LIBC.fchmod(fd, 0644);
      giveToOwnersGroup(fd);
      Files.move(draft, path, ATOMIC_MOVE);
      return fd;
    } finally {
      draft.toFile().delete();
    }
  }

  /**
   * bionic also ignores an area whose group is not 0, and a setgid directory gives a new file its
   * own. An ordinary user's group is the one that a user namespace can show as 0.
   */
  private static void giveToOwnersGroup(int fd) {
    int gid = LIBC.geteuid() == 0 ? 0 : LIBC.getegid();
    try {
      Files.setAttribute(Path.of("/proc/self/fd/" + fd), "unix:gid", gid);
    } catch (IOException notAllowed) {
      // The file still serves our own clients, and 'alogfs run' warns where it matters.
    }
  }
}
