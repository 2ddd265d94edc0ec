package org.alogfs.internal.jnrfuse;

import com.kenai.jffi.MemoryIO;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.alogfs.driver.Errno;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/**
 * The threads that take requests and run libfuse's callbacks. libfuse's own pool does not tell when
 * it can start no more, and its last thread then blocks too. Thread-safe.
 */
final class Workers {
  /** How many are kept from waiting, so that writes and interrupts are always taken. */
  static final int FREE = 3;

  private static final int MOST_FREE = 10;

  /** Ending takes new threads: for the signal, the shutdown hook, and fusermount3. */
  private static final int HEADROOM = 6;

  /** Trying for more threads briefly uses up the headroom, so wait this long after a failure. */
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(5);

  // One allocation holds a struct fuse_buf, a pointer to the channel, and the request.
  private static final int BUF_SIZE = 0;
  private static final int BUF_MEM = 16;
  private static final int CHANNEL = 40;
  private static final int REQUEST = 48;

  private final Libfuse2 libfuse;
  private final Semaphore ended = new Semaphore(0);
  private volatile long session;
  private int running;
  private int reserved;
  private long nextTry = System.nanoTime();

  Workers(Libfuse2 libfuse) {
    this.libfuse = libfuse;
  }

  /** Returns when the connection has ended. */
  void serve(long fuse) {
    session = libfuse.fuse_get_session(fuse);
    if (!startFirst()) {
      throw new UserError(
          "cannot start a thread. Raise 'ulimit -u', or the container's pid limit.");
    }
    ended.acquireUninterruptibly();
  }

  /** Lets this many wait for long, unless fewer than 'leaving' would be left to serve. */
  synchronized boolean reserve(int count, int leaving) {
    if (running - reserved - count < FREE && System.nanoTime() - nextTry >= 0 && !grow()) {
      nextTry = System.nanoTime() + RETRY_NANOS;
    }
    if (running - reserved - count < leaving) {
      return false;
    }
    reserved += count;
    return true;
  }

  synchronized void release(int count) {
    reserved -= count;
  }

  private synchronized boolean startFirst() {
    return startUntilFree(FREE) || running > 0;
  }

  private boolean startUntilFree(int wanted) {
    while (running - reserved < wanted && start(this::work) != null) {
      running++;
    }
    return running - reserved >= wanted;
  }

  /**
   * No single limit says how many more threads may start, so placeholder threads hold the headroom
   * while the workers are started.
   */
  private boolean grow() {
    Semaphore done = new Semaphore(0);
    List<Thread> placeholders = new ArrayList<>();
    for (int i = 0; i < HEADROOM; i++) {
      Thread placeholder = start(done::acquireUninterruptibly);
      if (placeholder != null) {
        placeholders.add(placeholder);
      }
    }
    boolean grown = placeholders.size() == HEADROOM && startUntilFree(MOST_FREE);
    done.release(HEADROOM);
    try {
      for (Thread placeholder : placeholders) {
        placeholder.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return grown;
  }

  private static @Nullable Thread start(Runnable job) {
    Thread thread = new Thread(job, "alogfs-worker");
    thread.setDaemon(true);
    try {
      thread.start();
      return thread;
    } catch (OutOfMemoryError limitReached) {
      return null;
    }
  }

  private void work() {
    MemoryIO memory = MemoryIO.getInstance();
    long channel = libfuse.fuse_session_next_chan(session, 0);
    long capacity = libfuse.fuse_chan_bufsize(channel);
    long buffer = memory.allocateMemory(REQUEST + capacity, false);
    do {
      memory.setMemory(buffer, REQUEST, (byte) 0);
      memory.putLong(buffer + BUF_SIZE, capacity);
      memory.putLong(buffer + BUF_MEM, buffer + REQUEST);
      memory.putLong(buffer + CHANNEL, channel);
      int result = libfuse.fuse_session_receive_buf(session, buffer, buffer + CHANNEL);
      if (result > 0) {
        libfuse.fuse_session_process_buf(session, buffer, channel);
      } else if (result != -Errors.EINTR && result != -Errno.EAGAIN) {
        ended.release();
        break;
      }
    } while (!retires());
    memory.freeMemory(buffer);
  }

  private synchronized boolean retires() {
    boolean spare = running - reserved > MOST_FREE;
    running -= spare ? 1 : 0;
    return spare;
  }
}
