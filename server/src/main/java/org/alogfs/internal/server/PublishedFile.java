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
final class PublishedFile {
  private PublishedFile() {}

  /** Gives the filler a mapping of the file, which the supervisor knows by this name. */
  static void publish(String name, Path path, int size, Consumer<ByteBuffer> filler) {
    try {
      if (Supervisor.isRestart()) {
        filler.accept(Mapping.ofFile(Supervisor.kept(name), 0, size));
      } else {
        create(name, path, size, filler);
      }
    } catch (IOException e) {
      throw new UserError(
          "cannot write %s: %s. Name a place that you may write to.", path, UserError.reason(e));
    }
  }

  /** It has its content before it has its name, and mappings of an old one stay whole. */
  private static void create(String name, Path path, int size, Consumer<ByteBuffer> filler)
      throws IOException {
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
      filler.accept(Mapping.ofFile(fd, 0, size));
      // bionic ignores an area that anyone else may write.
      LIBC.fchmod(fd, 0644);
      Files.move(draft, path, ATOMIC_MOVE);
      Supervisor.hand(name, fd);
    } finally {
      draft.toFile().delete();
      LIBC.close(fd);
    }
  }
}
