package org.alogfs.internal.mount;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.protocol.FileNames;

/** A directory that is fit to mount on, held against other mounts until it is closed. */
public final class MountPoint implements AutoCloseable {

  private static final int MAX_LINKS = 16;
  private static final int LOCK_SECONDS = 5;

  private static final String WAYS_OUT =
      "Use 'alogfs run -- COMMAND' to give one program a private /dev/log, or mount elsewhere"
          + " ('alogfs mount DIR') and set ALOGFS_DIR=DIR.";

  private final Path path;
  private final List<Path> created = new ArrayList<>();
  private int lock = -1;

  private MountPoint(Path path) {
    this.path = path;
  }

  /** Checks the place, clears a dead mount of ours from it, and makes it if it is missing. */
  public static MountPoint claim(Path given) {
    MountPoint point = new MountPoint(resolve(given));
    try {
      point.lockNearestParent();
      // Nothing records whether a dead server had created its directory. At /dev/log, assume so.
      if (clearDeadMounts(point.path) && point.path.equals(FileNames.DEFAULT_NODES)) {
        point.created.add(point.path);
      }
      refuseAnythingButADirectory(given, point.path);
      point.create(point.path);
      refuseContents(point.path);
      return point;
    } catch (UserError e) {
      point.removeWhatWasCreated();
      point.close();
      throw e;
    }
  }

  /** The directory itself may be missing, or hidden by a dead mount. */
  private void lockNearestParent() {
    for (Path up = path.getParent(); lock < 0 && up != null; up = up.getParent()) {
      lock = LIBC.open(up + "/.", Linux.O_RDONLY | Linux.O_CLOEXEC, 0);
    }
    // Anyone who can read a directory can hold its lock, so go on without it in the end.
    if (lock >= 0) {
      Linux.tryLock(lock, LOCK_SECONDS);
    }
  }

  /** Follows links as realpath does, but never asks a mount at the end, which may be dead. */
  public static Path resolve(Path given) {
    Path path = given.toAbsolutePath();
    try {
      for (int links = 0; links < MAX_LINKS && path.getParent() != null; links++) {
        Path existing = path.getParent();
        while (!Files.exists(existing) && existing.getParent() != null) {
          existing = existing.getParent();
        }
        Path rest = path.subpath(existing.getNameCount(), path.getNameCount());
        path = existing.toRealPath().resolve(rest).normalize();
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

  public Path path() {
    return path;
  }

  /** Returns the directories that were made for it, the outermost first. */
  public List<Path> created() {
    return created;
  }

  /** Only what is empty goes. */
  private void removeWhatWasCreated() {
    for (int i = created.size() - 1; i >= 0; i--) {
      created.get(i).toFile().delete();
    }
  }

  @Override
  public void close() {
    LIBC.close(lock);
  }

  /** Returns whether there was one. */
  private static boolean clearDeadMounts(Path path) {
    boolean cleared = false;
    for (MountEntry top = MountEntry.at(path); top != null; top = MountEntry.at(path)) {
      if (!top.isOurs()) {
        throw new UserError(
            "%s is already mounted (%s). Unmount that, or name a directory inside it.",
            path, top.type());
      }
      if (!MountClient.meansDead(MountClient.status(path).errno())) {
        throw new UserError(
            "%s is already mounted. Use it as it is, or run 'alogfs unmount %s' first.",
            path, path);
      }
      FuseMount.detach(path);
      System.err.println("alogfs: replacing the dead mount at " + path);
      cleared = true;
    }
    return cleared;
  }

  private static void refuseAnythingButADirectory(Path given, Path path) {
    if (Files.isDirectory(path)) {
      return;
    }
    boolean isLink = Files.isSymbolicLink(given);
    if (Linux.isSocket(path)) {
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

  private void create(Path directory) {
    Path parent = directory.getParent();
    if (parent == null || Files.isDirectory(directory)) {
      return;
    }
    create(parent);
    try {
      created.add(Files.createDirectory(directory));
    } catch (IOException e) {
      throw new UserError(
          "cannot create %s: %s. Run as root, or name a directory of your own.",
          directory, UserError.reason(e));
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
