package org.alogfs.internal.logcat.embedded;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.alogfs.internal.client.NativeIo;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.logcat.report.Failure;

/** Lets any thread end a logcat, even one that waits in poll. */
final class Cancellation {
  private volatile boolean isCancelled;

  /** An eventfd, made at the first wait. */
  private int wakeUp = -1;

  synchronized void cancel() {
    isCancelled = true;
    if (wakeUp >= 0) {
      ByteBuffer one = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.nativeOrder()).putLong(0, 1);
      LIBC.write(wakeUp, one, Long.BYTES);
    }
  }

  boolean isCancelled() {
    return isCancelled;
  }

  void check() {
    if (isCancelled) {
      throw Failure.closedPipe();
    }
  }

  int awaitReadable(int millis, int... descriptors) {
    int[] all = Arrays.copyOf(descriptors, descriptors.length + 1);
    all[descriptors.length] = wakeUp();
    check();
    int result = NativeIo.poll(Linux.POLLIN, millis, all);
    check();
    return result;
  }

  synchronized void close() {
    if (wakeUp >= 0) {
      LIBC.close(wakeUp);
      wakeUp = -1;
    }
  }

  private synchronized int wakeUp() {
    if (wakeUp < 0) {
      wakeUp = LIBC.eventfd(0, Linux.O_CLOEXEC | Linux.O_NONBLOCK);
    }
    if (wakeUp < 0) {
      throw Failure.of("cannot wait for entries: " + Linux.describe(Linux.errno()));
    }
    return wakeUp;
  }
}
