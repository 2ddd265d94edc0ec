package org.alogfs.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UnixSockets;

/**
 * The I/O that the JDK lacks: ioctl, poll, O_NONBLOCK and Unix datagrams. A call answers its result
 * or a negated errno, and is repeated if a signal interrupts it.
 *
 * <p>Code that only writes to nodes must not call this, since it has to work without jffi.
 */
public final class NativeIo {
  public static final int FOREVER = -1;

  private NativeIo() {}

  /** The descriptor is closed on exec, and never becomes the controlling terminal. */
  public static int open(String path, int flags) {
    int result;
    do {
      result = orErrno(LIBC.open(path, flags | Linux.O_NOCTTY | Linux.O_CLOEXEC, 0));
    } while (result == -Errors.EINTR);
    return result;
  }

  /** Reads to the start of a direct buffer. */
  public static int read(int fd, ByteBuffer direct) {
    int result;
    do {
      result = orErrno(LIBC.read(fd, Linux.addressOf(direct), direct.capacity()), direct);
    } while (result == -Errors.EINTR);
    return result;
  }

  /** Writes a direct buffer from its start to its limit. */
  public static int write(int fd, ByteBuffer direct) {
    int result;
    do {
      result = orErrno(LIBC.write(fd, Linux.addressOf(direct), direct.limit()), direct);
    } while (result == -Errors.EINTR);
    return result;
  }

  /** Passes the address of the int at the start of a direct buffer. */
  public static int ioctl(int fd, int request, ByteBuffer direct) {
    int result;
    do {
      result = orErrno(LIBC.ioctl(fd, request, Linux.addressOf(direct)), direct);
    } while (result == -Errors.EINTR);
    return result;
  }

  /**
   * Waits until one of the descriptors has one of the events, or an error or a hang-up. Returns how
   * many have, which is 0 if the time ran out.
   */
  public static int poll(int events, int millis, int... descriptors) {
    int result;
    do {
      result = orErrno(Linux.poll(events, millis, descriptors));
    } while (result == -Errors.EINTR);
    return result;
  }

  /** Returns a blocking socket of one of the types in {@link UnixSockets}. */
  public static int connect(Path socket, int type) {
    if (socket.toString().getBytes(UTF_8).length > UnixSockets.MAX_PATH_BYTES) {
      return connectByDescriptor(socket, type);
    }
    int fd = orErrno(LIBC.socket(UnixSockets.AF_UNIX, type | Linux.O_CLOEXEC, 0));
    if (fd < 0) {
      return fd;
    }
    int errno;
    do {
      errno = UnixSockets.connect(fd, socket);
    } while (errno == Errors.EINTR);
    if (errno != 0) {
      LIBC.close(fd);
      return -errno;
    }
    return fd;
  }

  /** A path that is too long for a socket address can still be opened, and /proc names it. */
  private static int connectByDescriptor(Path socket, int type) {
    int target = open(socket.toString(), Linux.O_PATH);
    if (target < 0) {
      return target;
    }
    int fd = connect(Path.of("/proc/self/fd/" + target), type);
    LIBC.close(target);
    return fd;
  }

  /** The call had only the buffer's address, which does not keep its memory from being freed. */
  private static int orErrno(long result, ByteBuffer passed) {
    try {
      return orErrno(result);
    } finally {
      Reference.reachabilityFence(passed);
    }
  }

  private static int orErrno(long result) {
    return (int) result < 0 ? -Linux.errno() : (int) result;
  }
}
