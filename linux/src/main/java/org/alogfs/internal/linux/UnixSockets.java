package org.alogfs.internal.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sockets with a path. They are closed on exec. */
public final class UnixSockets {
  public static final int STREAM = 1;
  public static final int DATAGRAM = 2;
  public static final int SEQPACKET = 5;

  /** sun_path, less its NUL. */
  public static final int MAX_PATH_BYTES = 107;

  /** MSG_DONTWAIT and MSG_NOSIGNAL. */
  public static final int NOW_AND_QUIETLY = 0x40 | 0x4000;

  static final int SOL_SOCKET = 1;

  public static final int AF_UNIX = 1;
  private static final int FLAGS = Linux.O_NONBLOCK | Linux.O_CLOEXEC;
  private static final int SHUT_RD = 0;
  private static final int SHUT_RDWR = 2;
  private static final int SO_SNDBUF = 7;

  private static final boolean IS_POWERPC = "ppc64le".equals(System.getProperty("os.arch"));
  private static final int SO_PASSCRED = IS_POWERPC ? 20 : 16;
  private static final int SO_PEERCRED = SO_PASSCRED + 1;
  private static final int SIOCOUTQ = IS_POWERPC ? 0x40047473 : 0x5411;
  private static final int SO_PEERGROUPS = 59;
  private static final int SO_PASSRIGHTS = 83;

  private static final ByteBuffer QUEUED = Linux.allocate(Integer.BYTES);

  /** Who connected, as they were then. The groups begin with their own. */
  public record Peer(int pid, int uid, List<Integer> groups) {}

  private UnixSockets() {}

  public static int createBlocking(int type) throws IOException {
    return Linux.check(LIBC.socket(AF_UNIX, type | Linux.O_CLOEXEC, 0));
  }

  public static int create(int type) throws IOException {
    return Linux.check(LIBC.socket(AF_UNIX, type | FLAGS, 0));
  }

  /** Returns two non-blocking sockets that are connected to each other. */
  public static int[] datagramPair() throws IOException {
    ByteBuffer ends = Linux.allocate(2 * Integer.BYTES);
    Linux.check(LIBC.socketpair(AF_UNIX, DATAGRAM | FLAGS, 0, Linux.addressOf(ends)));
    return new int[] {ends.getInt(), ends.getInt()};
  }

  /** The name is made with this mode, less the umask. */
  public static void bind(int fd, Path path, int mode) throws IOException {
    LIBC.fchmod(fd, mode);
    ByteBuffer address = address(path);
    Linux.check(LIBC.bind(fd, address, address.capacity()));
  }

  /** Returns 0 or an errno. */
  public static int connect(int fd, Path path) {
    ByteBuffer address = address(path);
    return LIBC.connect(fd, address, address.capacity()) == 0 ? 0 : Linux.errno();
  }

  /** Returns what connecting a datagram socket gives, which sends nothing: 0 or an errno. */
  public static int probe(Path path) {
    int fd = LIBC.socket(AF_UNIX, DATAGRAM | FLAGS, 0);
    int errno = fd < 0 ? Linux.errno() : connect(fd, path);
    LIBC.close(fd);
    return errno;
  }

  /** Returns a descriptor, or a negated errno. */
  public static int accept(int listener) {
    int fd = LIBC.accept4(listener, 0, 0, FLAGS);
    return fd < 0 ? -Linux.errno() : fd;
  }

  public static void askForCredentials(int fd) throws IOException {
    Linux.check(LIBC.setsockopt(fd, SOL_SOCKET, SO_PASSCRED, new int[] {1}, Integer.BYTES));
  }

  /**
   * Makes sending descriptors to it fail, from Linux 6.16 on. We would be the last to close one,
   * and that of a lingering socket takes as long as its sender likes.
   */
  public static void refuseDescriptors(int fd) {
    LIBC.setsockopt(fd, SOL_SOCKET, SO_PASSRIGHTS, new int[] {0}, Integer.BYTES);
  }

  /** From now on a send to it fails. What is queued can still be taken. */
  public static void refuseMore(int fd) {
    LIBC.shutdown(fd, SHUT_RD);
  }

  /** To the peer it is as a close: it reads what is queued, and then the end of the file. */
  public static void hangUp(int fd) {
    LIBC.shutdown(fd, SHUT_RDWR);
  }

  /** Returns how much of the kernel's memory is held by what the peer has not read yet. */
  public static int queuedBytes(int fd) {
    synchronized (QUEUED) {
      int bytes = LIBC.ioctl(fd, SIOCOUTQ, Linux.addressOf(QUEUED)) == 0 ? QUEUED.getInt(0) : 0;
      // While the kernel wakes us for the last packet that was read, it still counts one byte.
      return bytes > 1 ? bytes : 0;
    }
  }

  /** The kernel doubles the size, to allow for its own overhead. */
  public static void setSendBuffer(int fd, int bytes) {
    LIBC.setsockopt(fd, SOL_SOCKET, SO_SNDBUF, new int[] {bytes}, Integer.BYTES);
  }

  public static Peer peer(int fd) throws IOException {
    int[] ids = new int[3];
    Linux.check(LIBC.getsockopt(fd, SOL_SOCKET, SO_PEERCRED, ids, new int[] {3 * Integer.BYTES}));
    List<Integer> groups = new ArrayList<>(List.of(ids[2]));
    // The first call only gives the length. Linux before 4.13 tells no groups.
    int[] length = {0};
    LIBC.getsockopt(fd, SOL_SOCKET, SO_PEERGROUPS, new int[1], length);
    int[] more = new int[length[0] / Integer.BYTES];
    if (more.length > 0 && LIBC.getsockopt(fd, SOL_SOCKET, SO_PEERGROUPS, more, length) == 0) {
      Arrays.stream(more).forEach(groups::add);
    }
    return new Peer(ids[0], ids[1], groups);
  }

  private static ByteBuffer address(Path path) {
    byte[] name = path.toString().getBytes(UTF_8);
    ByteBuffer address =
        ByteBuffer.allocate(Short.BYTES + name.length + 1).order(ByteOrder.nativeOrder());
    return address.putShort(0, (short) AF_UNIX).put(Short.BYTES, name);
  }
}
