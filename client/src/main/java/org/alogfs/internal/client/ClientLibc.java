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

/**
 * The C calls that a reader needs and the JDK lacks. Nothing that only writes may load this.
 *
 * <p>It uses jffi, the layer under jnr-ffi, whose generated bindings would double the time that
 * 'logcat -d' takes. Every function is called with three words; one that wants fewer ignores the
 * rest. A call answers its result or a negated errno.
 */
public final class ClientLibc {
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

  private ClientLibc() {}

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
