package org.alogfs.internal.linux;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.Set;

/** The C library, and Linux's constants. Most are the same on every supported CPU. */
public final class Linux {
  public static final Libc LIBC = new Libc();

  public static final int O_RDONLY = 0;
  public static final int O_WRONLY = 1;
  public static final int O_RDWR = 2;
  public static final int O_ACCMODE = 3;
  public static final int O_CREAT = 0100;
  public static final int O_EXCL = 0200;
  public static final int O_NOCTTY = 0400;
  public static final int O_APPEND = 02000;
  public static final int O_NONBLOCK = 04000;
  public static final int O_CLOEXEC = 02000000;
  public static final int O_PATH = 010000000;
  public static final int O_NOFOLLOW =
      Set.of("aarch64", "ppc64le").contains(System.getProperty("os.arch")) ? 0100000 : 0400000;

  public static final int S_IFMT = 0170000;
  public static final int S_IFSOCK = 0140000;
  public static final int S_IFREG = 0100000;
  public static final int S_IFDIR = 0040000;
  public static final int S_IFCHR = 0020000;
  public static final int S_IFIFO = 0010000;

  public static final short POLLIN = 1;

  private static final int POLLFD_BYTES = 8;

  private static final int FUTEX_WAKE = 1;
  private static final long SYS_FUTEX =
      switch (System.getProperty("os.arch")) {
        case "amd64" -> 202;
        case "ppc64le" -> 221;
        case "s390x" -> 238;
        default -> 98;
      };

  private static final int LOCK_EXCLUSIVE_NOW = 2 | 4;

  /** struct group: two pointers, then the id. */
  private static final int GROUP_ID_OFFSET = 2 * Long.BYTES;

  private Linux() {}

  /** Returns the errno of this thread's last call. */
  public static int errno() {
    return Ffi.errno();
  }

  public static String describe(int errno) {
    return LIBC.strerror(errno);
  }

  /** Returns the result of the last call, unless that failed. */
  public static int check(int result) throws IOException {
    if (result < 0) {
      throw new IOException(describe(errno()));
    }
    return result;
  }

  /** Takes an exclusive flock, if it is free within this time. */
  public static boolean tryLock(int fd, int seconds) {
    Deadline deadline = new Deadline(seconds);
    while (LIBC.flock(fd, LOCK_EXCLUSIVE_NOW) != 0) {
      if (!deadline.pause()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the S_IF bits of what a path leads to, or 0. */
  public static int typeOf(Path path) {
    try {
      return (int) Files.getAttribute(path, "unix:mode") & S_IFMT;
    } catch (IOException absent) {
      return 0;
    }
  }

  public static boolean isSocket(Path path) {
    return typeOf(path) == S_IFSOCK;
  }

  /** Wakes whoever waits, in any process, for this word of a mapping to change. */
  public static void wakeFutex(ByteBuffer mapping, int offset) {
    LIBC.syscall(SYS_FUTEX, addressOf(mapping) + offset, FUTEX_WAKE, Integer.MAX_VALUE);
  }

  public static OptionalInt groupId(String name) {
    long group = LIBC.getgrnam(name);
    return group == 0
        ? OptionalInt.empty()
        : OptionalInt.of(Ffi.MEMORY.getInt(group + GROUP_ID_OFFSET));
  }

  /** Returns zeroed memory that C can use too, through {@link #addressOf}. */
  public static ByteBuffer allocate(int size) {
    return ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
  }

  public static long addressOf(ByteBuffer direct) {
    return Ffi.MEMORY.getDirectBufferAddress(direct);
  }

  /**
   * Keeps the start of a buffer in memory, as far as the limits allow. When a process is being
   * killed, the kernel fails a copy that needs a page fault, and what it was copying is lost.
   */
  public static void pin(ByteBuffer direct, int length) {
    for (int at = 0; at < length; at += 1024) {
      direct.put(at, direct.get(at));
    }
    LIBC.mlock(addressOf(direct), length);
  }

  public static boolean isTerminal(int fd) {
    return LIBC.isatty(fd) == 1;
  }

  public static boolean becomesReadable(int fd, int milliseconds) {
    return poll(POLLIN, milliseconds, fd) > 0;
  }

  /** Calls poll with the same events for each descriptor. */
  public static int poll(int events, int milliseconds, int... descriptors) {
    ByteBuffer set =
        ByteBuffer.allocate(descriptors.length * POLLFD_BYTES).order(ByteOrder.nativeOrder());
    for (int fd : descriptors) {
      set.putInt(fd).putShort((short) events).putShort((short) 0);
    }
    return LIBC.poll(set.rewind(), descriptors.length, milliseconds);
  }

  /** Returns a view of memory that C owns. */
  public static ByteBuffer view(long address, int size) {
    return Ffi.MEMORY.newDirectByteBuffer(address, size).order(ByteOrder.nativeOrder());
  }
}
