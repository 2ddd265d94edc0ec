package org.alogfs.internal.jnrfuse;

import com.kenai.jffi.MemoryIO;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import org.alogfs.driver.Errno;
import org.alogfs.internal.fs.Handle;
import org.alogfs.internal.linux.Deadline;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Quota;

/**
 * How this engine waits. A blocked read keeps its thread, asleep on a C semaphore: libfuse reports
 * an interrupt with a signal, which ends that sleep and would not end a Java one.
 */
final class WaitManager {
  /** More than any libc's sem_t. */
  private static final int SEMAPHORE_BYTES = 64;

  private static final int END_SECONDS = 5;
  private static final int QUIET_PAUSES = 100;

  private final Libfuse2 libfuse;
  private final Workers workers;
  private final Quota blockedReads;
  private final Map<Handle, HandleWaiters> byHandle = new ConcurrentHashMap<>();
  private volatile boolean ended;

  WaitManager(Libfuse2 libfuse, Workers workers, Quota blockedReads) {
    this.workers = workers;
    this.libfuse = libfuse;
    this.blockedReads = blockedReads;
  }

  /** Repeats the read, after each write, until it answers something other than -EAGAIN. */
  int block(Handle handle, int uid, IntSupplier read) {
    if (blockedReads.take(uid) < 0) {
      return -Errors.ENOMEM;
    }
    try {
      return occupying(1, Workers.FREE, () -> repeat(handle, read));
    } finally {
      blockedReads.giveBack(uid);
    }
  }

  /**
   * The page may take long to load, and libfuse holds a second worker if the caller is signalled.
   */
  int readingCallersMemory(IntSupplier ioctl) {
    return occupying(2, 1, ioctl);
  }

  private int occupying(int count, int leaving, IntSupplier call) {
    if (!workers.reserve(count, leaving)) {
      return -Errors.ENOMEM;
    }
    try {
      return call.getAsInt();
    } finally {
      workers.release(count);
    }
  }

  private int repeat(Handle handle, IntSupplier read) {
    HandleWaiters waiters = waitersOf(handle);
    long semaphore = MemoryIO.getInstance().allocateMemory(SEMAPHORE_BYTES, true);
    libfuse.sem_init(semaphore, 0, 0);
    waiters.add(semaphore);
    try {
      while (libfuse.fuse_interrupted() == 0) {
        waiters.arm();
        int result = read.getAsInt();
        if (result != -Errno.EAGAIN || ended) {
          return result == -Errno.EAGAIN ? -Errors.ENODEV : result;
        }
        // Asked again to narrow the gap in which a signal is missed; libfuse repeats it each
        // second.
        if (libfuse.fuse_interrupted() == 0) {
          libfuse.sem_wait(semaphore);
        }
      }
      return -Errors.EINTR;
    } finally {
      waiters.remove(semaphore);
      MemoryIO.getInstance().freeMemory(semaphore);
    }
  }

  void notifyOnWrite(Handle handle, long pollHandle) {
    HandleWaiters waiters = waitersOf(handle);
    waiters.replacePollHandle(pollHandle);
    waiters.arm();
  }

  void forget(Handle handle) {
    HandleWaiters waiters = byHandle.remove(handle);
    if (waiters != null) {
      waiters.replacePollHandle(0);
    }
  }

  void end() {
    ended = true;
    boolean anyBlocked = blockedReads.held() > 0;
    byHandle.values().forEach(HandleWaiters::run);
    // libfuse sends each reply after its callback has returned, and does not say when.
    Deadline deadline = new Deadline(END_SECONDS);
    for (int quiet = 0; anyBlocked && quiet < QUIET_PAUSES && deadline.pause(); ) {
      quiet = blockedReads.held() > 0 ? 0 : quiet + 1;
    }
  }

  private HandleWaiters waitersOf(Handle handle) {
    return byHandle.computeIfAbsent(handle, key -> new HandleWaiters(libfuse, key));
  }
}
