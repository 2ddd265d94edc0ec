package org.alogfs.internal.doors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.handover.CreatedFiles;
import org.alogfs.internal.lifecycle.PidFile;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.mount.MountEntry;
import org.alogfs.internal.mount.MountPoint;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.services.PublishedNotice;

/**
 * The directory of logd's three sockets and property_service: making them, and taking them away
 * again.
 */
public final class SocketDirectory {

  public static final List<String> SOCKETS =
      List.of(FileNames.WRITE_SOCKET, FileNames.READ_SOCKET, FileNames.CONTROL_SOCKET);
  public static final List<String> FILES = List.of(FileNames.NOTICE, FileNames.PROPERTIES);

  private static final int LOCK_SECONDS = 5;
  private static final int BACKLOG = 4096;

  private final Path path;
  private final CreatedFiles createdFiles;

  /** The path is absolute, and has no links in it. */
  SocketDirectory(Path path, CreatedFiles createdFiles) {
    this.createdFiles = createdFiles;
    this.path = path;
    if (path.resolve(FileNames.WRITE_SOCKET).toString().getBytes(UTF_8).length
        > UnixSockets.MAX_PATH_BYTES) {
      throw new UserError(
          "%s is too long a path for sockets, which may have %d bytes with their names. Name a"
              + " shorter one.",
          path, UnixSockets.MAX_PATH_BYTES);
    }
  }

  /** It does not ask a mount that is there, which may be dead or stopped. */
  public static boolean isOne(Path directory) {
    MountEntry mount = MountEntry.at(MountPoint.resolve(directory));
    return (mount == null || !mount.isOurs())
        && Linux.isSocket(directory.resolve(FileNames.CONTROL_SOCKET));
  }

  /**
   * Makes the directory and the sockets, in place of a dead server's. Returns them by name, without
   * property_service if that is another's.
   */
  Map<String, Integer> bind(Attributes nodes, int sendersMode) {
    int lock = -1;
    // Each name is made with its mode: a chmod afterwards could be led elsewhere by a link.
    int umask = LIBC.umask(0);
    try {
      create(path);
      lock = open(path);
      // Anyone who can read a directory can hold its lock, so go on without it in the end.
      Linux.tryLock(lock, LOCK_SECONDS);
      SOCKETS.forEach(name -> refuseUnlessDead(path.resolve(name)));
      PublishedNotice.retire(path.resolve(FileNames.NOTICE));
      Files.deleteIfExists(path.resolve(PidFile.LINK));
      for (String name : SOCKETS) {
        Files.deleteIfExists(path.resolve(name));
      }
      int write = WriteSocket.create();
      UnixSockets.askForCredentials(write);
      bind(write, path.resolve(FileNames.WRITE_SOCKET), sendersMode, nodes.gid());
      Map<String, Integer> fds = new HashMap<>(Map.of(FileNames.WRITE_SOCKET, write));
      listen(path.resolve(FileNames.READ_SOCKET), UnixSockets.SEQPACKET, fds);
      listen(path.resolve(FileNames.CONTROL_SOCKET), UnixSockets.STREAM, fds);
      if (PropertySocket.clear(path, lock)) {
        listen(PropertySocket.address(path, lock), UnixSockets.STREAM, fds);
      }
      return fds;
    } catch (IOException e) {
      throw new UserError(
          "cannot make the sockets in %s: %s. Run as root, or name a directory of your own%s.",
          path,
          UserError.reason(e),
          nodes.gid() == LIBC.getegid() ? "" : " and a --group that you are in");
    } finally {
      LIBC.umask(umask);
      LIBC.close(lock);
    }
  }

  /** Removes what a dead server has left. */
  public static void clear(Path directory) {
    SOCKETS.forEach(name -> refuseUnlessDead(directory.resolve(name)));
    PublishedNotice.retire(directory.resolve(FileNames.NOTICE));
    try {
      PropertySocket.clear(directory);
      for (List<String> names : List.of(SOCKETS, FILES)) {
        for (String name : names) {
          Files.deleteIfExists(directory.resolve(name));
        }
      }
    } catch (IOException e) {
      throw new UserError("cannot clear %s: %s. Run as root.", directory, UserError.reason(e));
    }
  }

  static int open(Path directory) throws IOException {
    return Linux.check(LIBC.open(directory + "/.", Linux.O_RDONLY | Linux.O_CLOEXEC, 0));
  }

  private void listen(Path address, int type, Map<String, Integer> fds) throws IOException {
    int fd = UnixSockets.create(type);
    bind(fd, address, 0666, LIBC.getegid());
    Linux.check(LIBC.listen(fd, BACKLOG));
    fds.put(address.toFile().getName(), fd);
  }

  /** The address may reach the directory by a shorter way than its path. */
  private void bind(int fd, Path address, int mode, int gid) throws IOException {
    Path file = path.resolve(address.toFile().getName());
    UnixSockets.refuseDescriptors(fd);
    UnixSockets.bind(fd, address, mode);
    createdFiles.addWhileOurs(file);
    Files.setAttribute(file, "unix:gid", gid, NOFOLLOW_LINKS);
  }

  /** A live socket of another type says so, and only one that nobody has open refuses. */
  private static void refuseUnlessDead(Path file) {
    if (!Files.exists(file, NOFOLLOW_LINKS)) {
      return;
    }
    if (Files.isSymbolicLink(file) || !Linux.isSocket(file)) {
      throw new UserError(
          "%s is not a socket, and alogfs will not replace it. Move it, or name another directory.",
          file);
    }
    int errno = UnixSockets.probe(file);
    if (errno == Errors.EACCES) {
      throw new UserError(
          "%s is another user's socket, and may be in use. Run as root, or name another directory.",
          file);
    }
    if (errno != Errors.ECONNREFUSED) {
      throw new UserError(
          "%s is in use by a live server, and alogfs will not replace it. Use that one, end it (if"
              + " it is ours: 'alogfs unmount %s'), or name another directory.",
          file, Objects.requireNonNull(file.getParent()));
    }
  }

  /** Every user must be able to reach the sockets, whatever the umask. */
  private void create(Path directory) throws IOException {
    Path parent = directory.getParent();
    if (parent == null || Files.isDirectory(directory)) {
      return;
    }
    if (Files.exists(directory, NOFOLLOW_LINKS)) {
      throw new UserError("%s is not a directory. Name another place for the sockets.", directory);
    }
    create(parent);
    createdFiles.add(
        Files.createDirectory(
            directory,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x"))));
  }
}
