package org.alogfs.internal.jnrfuse;

import java.util.ArrayList;
import java.util.List;
import org.alogfs.internal.fs.Handle;

/** Who waits on one handle: blocked threads, and the kernel's poll handle. Thread-safe. */
final class HandleWaiters implements Runnable {
  private final Libfuse2 libfuse;
  private final Handle handle;
  private final List<Long> semaphores = new ArrayList<>();
  private long pollHandle;

  HandleWaiters(Libfuse2 libfuse, Handle handle) {
    this.libfuse = libfuse;
    this.handle = handle;
  }

  /**
   * Asks for a wake-up at the next write. Not synchronized: a writer holds the logs' lock when it
   * takes ours, so the opposite order would deadlock.
   */
  void arm() {
    handle.onNextWrite(this);
  }

  synchronized void add(Long semaphore) {
    semaphores.add(semaphore);
  }

  synchronized void remove(Long semaphore) {
    semaphores.remove(semaphore);
  }

  /** Takes over this poll handle, or none for 0. libfuse makes a new one for each poll. */
  synchronized void replacePollHandle(long next) {
    if (pollHandle != 0) {
      libfuse.fuse_pollhandle_destroy(pollHandle);
    }
    pollHandle = next;
  }

  @Override
  public synchronized void run() {
    for (long semaphore : semaphores) {
      libfuse.sem_post(semaphore);
    }
    if (pollHandle != 0) {
      libfuse.fuse_notify_poll(pollHandle);
      replacePollHandle(0);
    }
  }
}
