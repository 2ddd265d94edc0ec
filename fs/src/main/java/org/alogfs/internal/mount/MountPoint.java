package org.alogfs.internal.mount;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.internal.linux.Deadline;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;

/** A directory that is fit to mount on, held against other mounts until it is closed. */
final class MountPoint implements AutoCloseable {
  private static final int MAX_LINKS = 16;
  private static final int LOCK_SECONDS = 5;

  private static final String WAYS_OUT =
      "Use 'alogfs run -- COMMAND' to give one program a private /dev/log, or mount elsewhere"
          + " ('alogfs mount DIR') and set ALOGFS_DIR=DIR.";

  private final Path path;
  private final boolean created;
  private final int lock;

  private MountPoint(Path path, boolean created) {
    this.path = path;
    this.created = created;
    this.lock = LIBC.open(path.toString(), Linux.O_RDONLY | Linux.O_CLOEXEC, 0);
  }

  /** Checks the place, clears a dead mount of ours from it, and makes it if it is missing. */
  static MountPoint claim(Path given) {
    Path path = resolve(given);
    clearDeadMounts(path);
    refuseAnythingButADirectory(given, path);
    boolean created = create(path);
    // Again, for the parents that did not exist before.
    path = created ? resolve(path) : path;
    MountPoint point = new MountPoint(path, created);
    try {
      // Anyone who can read the directory can hold its lock, so go on without it in the end.
      Deadline deadline = new Deadline(LOCK_SECONDS);
      boolean waiting = point.lock >= 0;
      while (waiting) {
        waiting = !Linux.tryLock(point.lock) && deadline.pause();
      }
      clearDeadMounts(path);
      refuseContents(path);
      return point;
    } catch (UserError e) {
      point.close();
      throw e;
    }
  }

  /** Follows links as realpath does, but never asks a mount at the end, which may be dead. */
  static Path resolve(Path given) {
    Path path = given.toAbsolutePath();
    try {
      for (int links = 0; links < MAX_LINKS && path.getParent() != null; links++) {
        Path parent = path.getParent();
        path = (Files.exists(parent) ? parent.toRealPath() : parent).resolve(path.getFileName());
        path = path.normalize();
        if (MountEntry.at(path) != null || !Files.isSymbolicLink(path)) {
          break;
        }
        path = path.resolveSibling(Files.readSymbolicLink(path));
      }
    } catch (IOException e) {
      throw new UserError("cannot follow %s: %s. Check the path.", given, UserError.reason(e));
    }
    return path;
  }

  Path path() {
    return path;
  }

  /** A directory left at /dev/log would keep a syslog daemon from making its socket. */
  void removeIfCreated() {
    if (created) {
      path.toFile().delete();
    }
  }

  @Override
  public void close() {
    LIBC.close(lock);
  }

  private static void clearDeadMounts(Path path) {
    for (MountEntry top = MountEntry.at(path); top != null; top = MountEntry.at(path)) {
      if (!top.isOurs()) {
        // An empty tmpfs or container volume is a fair place; another FUSE server's is not.
        if (top.type().startsWith("fuse")) {
          throw new UserError(
              "%s is already mounted (%s). Unmount that, or choose another directory.",
              path, top.type());
        }
        return;
      }
      if (!Control.ask(path).isDead()) {
        throw new UserError(
            "%s is already mounted. Use it as it is, or run 'alogfs unmount %s' first.",
            path, path);
      }
      FuseMount.detach(path);
      System.err.println("alogfs: replacing the dead mount at " + path);
    }
  }

  private static void refuseAnythingButADirectory(Path given, Path path) {
    if (Files.isDirectory(path)) {
      return;
    }
    boolean isLink = Files.isSymbolicLink(given);
    if (isSocket(path)) {
      throw new UserError(
          "%s is %s, most likely syslog's, and alogfs will not replace or cover it. %s",
          given, isLink ? "a link to a socket" : "a socket", WAYS_OUT);
    }
    if (isLink) {
      throw new UserError(
          "%s is a link to %s, which is not a directory (it may be syslog's socket, when that"
              + " runs), and alogfs will not replace it. %s",
          given, path, WAYS_OUT);
    }
    if (Files.exists(path, NOFOLLOW_LINKS)) {
      throw new UserError("%s is not a directory. Name an empty directory, or a new one.", given);
    }
  }

  private static boolean isSocket(Path path) {
    try {
      return ((int) Files.getAttribute(path, "unix:mode") & Linux.S_IFMT) == Linux.S_IFSOCK;
    } catch (IOException absent) {
      return false;
    }
  }

  private static boolean create(Path path) {
    try {
      boolean missing = !Files.isDirectory(path);
      Files.createDirectories(path);
      return missing;
    } catch (IOException e) {
      throw new UserError(
          "cannot create %s: %s. Run as root, or name a directory of your own.",
          path, UserError.reason(e));
    }
  }

  private static void refuseContents(Path path) {
    try (DirectoryStream<Path> contents = Files.newDirectoryStream(path)) {
      if (contents.iterator().hasNext()) {
        throw new UserError(
            "%s is not empty, and a mount would hide what it holds. Name an empty directory, or a"
                + " new one.",
            path);
      }
    } catch (IOException e) {
      throw new UserError(
          "cannot list %s: %s. Run as root, or name a directory of your own.",
          path, UserError.reason(e));
    }
  }
}
