package org.alogfs.internal.linux;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the kernel tells of a thread when /proc hides it, or is another pid namespace's. 0 means
 * unknown.
 */
final class Pidfd {
  private static final long SYS_PIDFD_OPEN = 434;
  private static final long PIDFD_THREAD = Linux.O_EXCL;
  private static final long PIDFD_GET_INFO = 0xC040FF0BL;
  private static final int INFO_BYTES = 64;
  private static final int INFO_TGID = 20;

  private static final Pattern PID = Pattern.compile("\nPid:\t(\\d+)\n");
  private static final ByteBuffer INFO = Linux.allocate(INFO_BYTES);

  private Pidfd() {}

  /** Returns the thread's number in the /proc of an outer pid namespace. */
  static int numberInProc(int tid) {
    int fd = open(tid);
    if (fd < 0) {
      return 0;
    }
    Matcher number = PID.matcher(Proc.read("self/fdinfo/" + fd));
    LIBC.close(fd);
    return number.find() ? Integer.parseInt(number.group(1)) : 0;
  }

  /** It takes Linux 6.13, and no right to see the thread. */
  static synchronized int threadGroup(int tid) {
    int fd = open(tid);
    if (fd < 0) {
      return 0;
    }
    int result = LIBC.ioctl(fd, PIDFD_GET_INFO, Linux.addressOf(INFO.putLong(0, 0)));
    LIBC.close(fd);
    return result == 0 ? INFO.getInt(INFO_TGID) : 0;
  }

  /** Linux 5.3 opens a process's first thread, and 6.9 any. */
  private static int open(int tid) {
    long fd = LIBC.syscall(SYS_PIDFD_OPEN, tid, PIDFD_THREAD, 0);
    return (int) (fd >= 0 ? fd : LIBC.syscall(SYS_PIDFD_OPEN, tid, 0, 0));
  }
}
