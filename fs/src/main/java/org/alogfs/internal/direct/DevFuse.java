package org.alogfs.internal.direct;

import static org.alogfs.internal.linux.Linux.LIBC;

import org.alogfs.driver.Errno;
import org.alogfs.internal.linux.Linux;

/** A connection on an open /dev/fuse. */
final class DevFuse implements FuseConnection {
  private static final int F_SETFL = 4;

  private final int fd;
  private final SpinPolicy policy = new SpinPolicy(System::nanoTime);

  /** With one processor, a spin would only keep the writer from running. */
  private final boolean maySpin = Runtime.getRuntime().availableProcessors() > 1;

  private boolean nonBlocking;

  DevFuse(int fd) {
    this.fd = fd;
    // O_NONBLOCK belongs to the open file, which outlives a JVM, so a dead one may have left it
    // set.
    LIBC.fcntl(fd, F_SETFL, 0);
  }

  @Override
  public int receive(long address, int capacity) {
    if (maySpin && policy.spinsForNext()) {
      setNonBlocking(true);
      long start = System.nanoTime();
      do {
        int result = result(LIBC.read(fd, address, capacity));
        if (result != -Errno.EAGAIN) {
          return result;
        }
      } while (System.nanoTime() - start < SpinPolicy.SPIN_NANOS);
    }
    setNonBlocking(false);
    return result(LIBC.read(fd, address, capacity));
  }

  @Override
  public int send(long address, int length) {
    return result(LIBC.write(fd, address, length));
  }

  private void setNonBlocking(boolean wanted) {
    if (nonBlocking != wanted) {
      LIBC.fcntl(fd, F_SETFL, wanted ? Linux.O_NONBLOCK : 0);
      nonBlocking = wanted;
    }
  }

  private static int result(long count) {
    return count < 0 ? -Linux.errno() : (int) count;
  }
}
