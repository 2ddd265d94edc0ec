package org.alogfs.internal.linux;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;

/** An epoll set. One thread waits on it. */
final class Epoll {
  static final int ADD = 1;
  static final int DELETE = 2;
  static final int MODIFY = 3;

  private static final int MOST_EVENTS = 64;

  /** struct epoll_event is packed on x86-64 alone. */
  private static final int DATA = "amd64".equals(System.getProperty("os.arch")) ? 4 : 8;

  private static final int EVENT_BYTES = DATA + Long.BYTES;

  private final int fd;
  private final ByteBuffer change = Linux.allocate(EVENT_BYTES);
  private final long changeAddress = Linux.addressOf(change);
  private final ByteBuffer ready = Linux.allocate(MOST_EVENTS * EVENT_BYTES);
  private final long readyAddress = Linux.addressOf(ready);

  Epoll() throws IOException {
    fd = Linux.check(LIBC.epoll_create1(Linux.O_CLOEXEC));
  }

  /** Returns whether the kernel took it. */
  boolean control(int operation, int watched, int events, long data) {
    change.putInt(0, events).putLong(DATA, data);
    return LIBC.epoll_ctl(fd, operation, watched, changeAddress) == 0;
  }

  /** Returns how many are ready; none if a signal came first. */
  int await(int milliseconds) {
    return Math.max(0, LIBC.epoll_wait(fd, readyAddress, MOST_EVENTS, milliseconds));
  }

  int events(int index) {
    return ready.getInt(index * EVENT_BYTES);
  }

  long data(int index) {
    return ready.getLong(index * EVENT_BYTES + DATA);
  }
}
