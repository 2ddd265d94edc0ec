package org.alogfs.internal.alogfs.echo;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.alogfs.driver.Errno;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.shared.SharedState;

/** Takes a queue's text to standard error: through the supervisor's relay, if there is one. */
final class QueuePrinter implements Runnable {
  /** native/supervisor/relay.h describes it. */
  private static final int RELAY = Integer.getInteger("alogfs.relayFd", -1);

  /** A pipe takes this much in one piece, so the command's own output does not split our lines. */
  private static final int PIPE_BUF = 4096;

  private final PrintQueue queue;
  private final ByteBuffer message = Linux.allocate(Long.BYTES + PIPE_BUF);
  private final long address = Linux.addressOf(message);

  private QueuePrinter(PrintQueue queue) {
    this.queue = queue;
  }

  static PrintQueue start(SharedState state) {
    PrintQueue queue = new PrintQueue(state);
    Thread thread = new Thread(new QueuePrinter(queue), "alogfs-logcat");
    thread.setDaemon(true);
    thread.start();
    return queue;
  }

  @Override
  public void run() {
    while (true) {
      long before = queue.peek(message.clear().position(Long.BYTES));
      int length = message.position() - Long.BYTES;
      queue.printed(
          RELAY >= 0 && relay(before, length) ? message.getLong(0) : before + write(length));
    }
  }

  /** Leaves the relay's count at the message's start. Returns false if the relay is gone. */
  private boolean relay(long before, int length) {
    message.putLong(0, before);
    if (LIBC.write(RELAY, address, Long.BYTES + (long) length) < 0) {
      return false;
    }
    // A reply that a dead JVM never read may come first.
    while (message.getLong(0) < before + length) {
      long got = LIBC.read(RELAY, address, Long.BYTES);
      if (got == 0 || (got < 0 && Linux.errno() != Errors.EINTR)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns how much is done with. What a closed or full standard error does not take is dropped.
   */
  private long write(int length) {
    long written = LIBC.write(2, address + Long.BYTES, length);
    if (written < 0 && (Linux.errno() == Errno.EAGAIN || Linux.errno() == Errors.EINTR)) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
      return 0;
    }
    return written < 0 ? length : written;
  }
}
