package org.alogfs.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.kenai.jffi.CallContext;
import com.kenai.jffi.CallingConvention;
import com.kenai.jffi.Invoker;
import com.kenai.jffi.LastError;
import com.kenai.jffi.Library;
import com.kenai.jffi.MemoryIO;
import com.kenai.jffi.Type;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/**
 * The C calls that the JDK lacks. Nothing that only writes to nodes may load this.
 *
 * <p>It uses jffi, the layer under jnr-ffi, whose generated bindings would double the time that
 * 'logcat -d' takes. Every function is called with three words; one that wants fewer ignores the
 * rest. A call answers its result or a negated errno.
 */
public final class NativeIo {
  static {
    // jffi unpacks its library through a channel, which a pending interrupt would close for good.
    boolean interrupted = Thread.interrupted();
    Library.getDefault();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  public static final int O_NOCTTY_CLOEXEC = 0400 | 02000000;
  public static final int POLLIN = 1;

  private static final int EINTR = 4;
  private static final int POLLFD_EVENTS = 4;
  private static final int POLLFD_BYTES = 8;

  public static final int SOCK_STREAM = 1;
  public static final int SOCK_DGRAM = 2;
  public static final int SOCK_SEQPACKET = 5;

  // struct tm: nine ints, and then tm_gmtoff, a long.
  private static final int TM_BYTES = 64;
  private static final int TM_GMTOFF = Type.SLONG.size() == Long.BYTES ? 40 : 36;

  private static final ByteBuffer TIME_THEN_TM = allocate(Long.BYTES + TM_BYTES);

  private static final CallContext THREE_WORDS =
      CallContext.getCallContext(
          Type.SLONG,
          new Type[] {Type.SLONG, Type.SLONG, Type.SLONG},
          CallingConvention.DEFAULT,
          true);

  private static final long OPEN = function("open");
  private static final long CLOSE = function("close");
  private static final long READ = function("read");
  private static final long IOCTL = function("ioctl");
  private static final long POLL = function("poll");
  private static final long ISATTY = function("isatty");
  private static final long LOCALTIME_R = function("localtime_r");
  private static final long STRERROR = function("strerror");
  private static final long EXIT = function("_exit");

  private NativeIo() {}

  public static int open(String path, int flags) {
    byte[] name = path.getBytes(UTF_8);
    ByteBuffer string = allocate(name.length + 1).put(name);
    return call(OPEN, address(string), flags, 0, string);
  }

  public static void close(int fd) {
    invoke(CLOSE, fd, 0, 0);
  }

  /** Reads to the start of a direct buffer. */
  public static int read(int fd, ByteBuffer direct) {
    return call(READ, fd, address(direct), direct.capacity(), direct);
  }

  /** Passes the address of the int at the start of a direct buffer. */
  public static int ioctl(int fd, int request, ByteBuffer direct) {
    return call(IOCTL, fd, request, address(direct), direct);
  }

  /** Returns what {@link #poll} takes. */
  public static ByteBuffer pollSet(int[] descriptors, int events) {
    ByteBuffer set = allocate(descriptors.length * POLLFD_BYTES);
    for (int i = 0; i < descriptors.length; i++) {
      set.putInt(i * POLLFD_BYTES, descriptors[i]);
      set.putShort(i * POLLFD_BYTES + POLLFD_EVENTS, (short) events);
    }
    return set;
  }

  /** Waits with no timeout. */
  public static int poll(ByteBuffer set) {
    return poll(set, -1);
  }

  /** Returns 0 if the time ran out. */
  public static int poll(ByteBuffer set, int millis) {
    return call(POLL, address(set), set.capacity() / POLLFD_BYTES, millis, set);
  }

  public static boolean isTerminal(int fd) {
    return (int) invoke(ISATTY, fd, 0, 0) == 1;
  }

  /** Returns the local zone's seconds east of Greenwich at an instant. */
  public static synchronized int utcOffset(long epochSeconds) {
    ByteBuffer timeThenTm = TIME_THEN_TM.putLong(0, epochSeconds);
    invoke(LOCALTIME_R, address(timeThenTm), address(timeThenTm) + Long.BYTES, 0);
    return (int) timeThenTm.getLong(Long.BYTES + TM_GMTOFF);
  }

  public static String describe(int errno) {
    long text = invoke(STRERROR, errno, 0, 0);
    return new String(MemoryIO.getInstance().getZeroTerminatedByteArray(text), UTF_8);
  }

  /** Ends the process now. The JVM's own exit waits 300 ms for a thread that is in poll. */
  public static void exitAtOnce(int status) {
    invoke(EXIT, status, 0, 0);
  }

  /** Writes a direct buffer from its start to its limit. */
  public static int write(int fd, ByteBuffer direct) {
    return call(Sockets.WRITE, fd, address(direct), direct.limit(), direct);
  }

  /** Returns a blocking Unix socket. A path too long for an address goes by a descriptor's name. */
  public static int connect(Path socket, int type) {
    byte[] name = socket.toString().getBytes(UTF_8);
    if (Short.BYTES + name.length >= Sockets.ADDRESS_BYTES) {
      int target = open(socket.toString(), Sockets.O_PATH | Sockets.CLOEXEC);
      if (target < 0) {
        return target;
      }
      int fd = connect(Path.of("/proc/self/fd/" + target), type);
      close(target);
      return fd;
    }
    ByteBuffer to = allocate(Sockets.ADDRESS_BYTES).putShort(Sockets.AF_UNIX).put(name);
    int fd = call(Sockets.SOCKET, Sockets.AF_UNIX, type | Sockets.CLOEXEC, 0, to);
    int result = fd < 0 ? fd : call(Sockets.CONNECT, fd, address(to), to.capacity(), to);
    if (fd >= 0 && result < 0) {
      close(fd);
    }
    return result < 0 ? result : fd;
  }

  /** glibc has no gettid before 2.30, but shows a thread's id in that of its clock: ~tid << 3. */
  public static synchronized int threadId() {
    invoke(Sockets.THREAD_CLOCK, invoke(Sockets.THREAD, 0, 0, 0), address(Sockets.CLOCK), 0);
    return ~(Sockets.CLOCK.getInt(0) >> 3);
  }

  /** Looked up only when a socket is used. */
  private static final class Sockets {
    static final short AF_UNIX = 1;
    static final int ADDRESS_BYTES = 110;
    static final int O_PATH = 010000000;
    static final int CLOEXEC = 02000000;
    static final ByteBuffer CLOCK = allocate(Integer.BYTES);

    static final long SOCKET = function("socket");
    static final long CONNECT = function("connect");
    static final long WRITE = function("write");
    static final long THREAD = function("pthread_self");
    static final long THREAD_CLOCK = function("pthread_getcpuclockid");
  }

  public static ByteBuffer allocate(int size) {
    return ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
  }

  /** Repeats a call that a signal has interrupted, and keeps its memory alive meanwhile. */
  private static int call(long function, long first, long second, long third, ByteBuffer memory) {
    try {
      int result;
      do {
        result = (int) invoke(function, first, second, third);
        result = result < 0 ? -LastError.getInstance().get() : result;
      } while (result == -EINTR);
      return result;
    } finally {
      Reference.reachabilityFence(memory);
    }
  }

  private static long invoke(long function, long first, long second, long third) {
    return Invoker.getInstance().invokeN3(THREE_WORDS, function, first, second, third);
  }

  private static long address(ByteBuffer direct) {
    return MemoryIO.getInstance().getDirectBufferAddress(direct);
  }

  private static long function(String name) {
    long address = Library.getDefault().getSymbolAddress(name);
    if (address == 0) {
      throw new UnsatisfiedLinkError("the C library has no " + name);
    }
    return address;
  }
}
