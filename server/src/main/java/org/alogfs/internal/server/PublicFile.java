package org.alogfs.internal.server;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Mapping;
import org.alogfs.internal.linux.UserError;

/** A file that anyone may read and map, and that we change through our own mapping. */
final class PublicFile {
  private PublicFile() {}

  /**
   * Puts a new file in the place of any old one, whose mappings stay whole. It has its first
   * content before it has its name.
   */
  static void publish(Path path, int size, Consumer<ByteBuffer> filler) {
    Path draft =
        path.resolveSibling(
            path.getFileName() + "." + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    int fd = -1;
    try {
      fd =
          Linux.check(
              LIBC.open(
                  draft.toString(),
                  Linux.O_RDWR | Linux.O_CREAT | Linux.O_EXCL | Linux.O_CLOEXEC,
                  0600));
      int errno = LIBC.posix_fallocate(fd, 0, size);
      if (errno != 0) {
        throw new IOException(Linux.describe(errno));
      }
      filler.accept(Mapping.ofFile(fd, 0, size));
      // bionic ignores an area that anyone else may write.
      LIBC.fchmod(fd, 0644);
      Files.move(draft, path, ATOMIC_MOVE);
    } catch (IOException e) {
      draft.toFile().delete();
      throw new UserError(
          "cannot write %s: %s. Name a place that you may write to.", path, UserError.reason(e));
    } finally {
      LIBC.close(fd);
    }
  }
}
