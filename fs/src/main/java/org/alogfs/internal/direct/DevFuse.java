package org.alogfs.internal.direct;

import static org.alogfs.internal.linux.Linux.LIBC;

import org.alogfs.internal.linux.Linux;

/** A connection on an open /dev/fuse. */
final class DevFuse implements Connection {
  private final int fd;
  static final int MODE = Integer.getInteger("mode", 0);
  static final long SPIN = Integer.getInteger("spin", 50000);
  boolean nb;

  DevFuse(int fd) {
    this.fd = fd;
  }

  @Override
  public int receive(long address, int capacity) {
    if (MODE > 0) {
      if (!nb) { LIBC.fcntl(fd, 4, 04000); nb = true; }
      long end = System.nanoTime() + SPIN;
      do {
        int r = result(LIBC.read(fd, address, capacity));
        if (r != -11) return r;
        if (MODE == 2) LIBC.sched_yield();
      } while (System.nanoTime() < end);
      LIBC.fcntl(fd, 4, 0); nb = false;
    }
    return result(LIBC.read(fd, address, capacity));
  }

  @Override
  public int send(long address, int length) {
    return result(LIBC.write(fd, address, length));
  }

  private static int result(long count) {
    return count < 0 ? -Linux.errno() : (int) count;
  }
}
