package org.alogfs.internal.store;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;

/** An open file in a store: regular, ours, private, and not reached through any link. */
final class PrivateFile {
  private static final int OWNER_ONLY = 0600;

  private final Path path;
  private final int fd;
  private final long length;

  /** Opens for reading and writing, with more flags such as O_CREAT. */
  PrivateFile(Path path, int flags) {
    this.path = path;
    int always = Linux.O_RDWR | Linux.O_NOFOLLOW | Linux.O_NONBLOCK | Linux.O_CLOEXEC;
    fd = LIBC.open(path.toString(), flags | always, OWNER_ONLY);
    if (fd < 0) {
      int errno = Linux.errno();
      throw errno == Errors.ELOOP
          ? unfit("is a symbolic link, and links in a store are not followed")
          : new UserError(
              "cannot open %s: %s. Mend that, or name another --store.",
              path, Linux.describe(errno));
    }
    Map<String, Object> stat = stat();
    if (!Boolean.TRUE.equals(stat.get("isRegularFile"))) {
      throw unfit("is not a regular file");
    }
    if (!Integer.valueOf(1).equals(stat.get("nlink"))) {
      throw unfit("has other hard links, and links in a store are not followed");
    }
    if (!Integer.valueOf(LIBC.geteuid()).equals(stat.get("uid"))) {
      throw unfit("belongs to another user");
    }
    length = (long) stat.getOrDefault("size", 0L);
    LIBC.fchmod(fd, OWNER_ONLY);
  }

  /** Of what was opened, not of what the name means by now. */
  private Map<String, Object> stat() {
    try {
      return Files.readAttributes(
          Path.of("/proc/self/fd/" + fd), "unix:isRegularFile,nlink,uid,size");
    } catch (IOException e) {
      throw new UserError("cannot examine %s: %s. Mount /proc.", path, UserError.reason(e));
    }
  }

  private UserError unfit(String why) {
    return new UserError("%s %s. Move it away, or name another --store.", path, why);
  }

  /** Returns the length that it had when it was opened. */
  long length() {
    return length;
  }

  boolean tryLock(int seconds) {
    return Linux.tryLock(fd, seconds);
  }

  /** Fills as much of the direct buffer as the file has, from this offset. */
  ByteBuffer readInto(ByteBuffer target, long offset) {
    long address = Linux.addressOf(target);
    for (long done = 0; done < target.capacity(); ) {
      long count = LIBC.pread(fd, address + done, target.capacity() - done, offset + done);
      if (count < 0) {
        throw unfit("cannot be read: " + Linux.describe(Linux.errno()));
      }
      if (count == 0) {
        break;
      }
      done += count;
    }
    return target;
  }

  /** In one call, which a kill cannot split. */
  void writeStart(ByteBuffer direct) {
    if (LIBC.pwrite(fd, direct, direct.capacity(), 0) != direct.capacity()) {
      throw unfit("cannot be written: " + Linux.describe(Linux.errno()));
    }
  }

  int fd() {
    return fd;
  }

  void sync() {
    if (LIBC.fsync(fd) != 0) {
      throw new UserError(
          "cannot save %s: %s. Check the disk.", path, Linux.describe(Linux.errno()));
    }
  }

  void close() {
    LIBC.close(fd);
  }
}
