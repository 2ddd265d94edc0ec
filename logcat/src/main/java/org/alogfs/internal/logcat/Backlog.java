package org.alogfs.internal.logcat;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.alogfs.internal.logcat.entry.Item;

/**
 * Entries waiting for one thread to print them. A slow printer slows those who add; one that has
 * stopped does not, since a caller that waits in a FUSE request cannot even be killed.
 */
final class Backlog {
  /** An entry, and how many were dropped just before it. */
  record Next(Item item, long dropped) {}

  private static final int CAPACITY = 8192;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long RECHECK_MILLIS = 100;

  private final Queue<Next> waiting = new ArrayDeque<>();
  private long added;
  private long dropped;

  synchronized void add(Item item) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    while (waiting.size() == CAPACITY && dropped == 0 && System.nanoTime() - deadline < 0) {
      wait(RECHECK_MILLIS);
    }
    if (waiting.size() == CAPACITY) {
      dropped++;
      return;
    }
    waiting.add(new Next(item, dropped));
    added++;
    dropped = 0;
    notifyAll();
  }

  /** Waits for an entry, which stays here until {@link #remove}. */
  synchronized Next peek() throws InterruptedException {
    while (waiting.isEmpty()) {
      wait();
    }
    return waiting.element();
  }

  synchronized void remove() {
    waiting.remove();
    notifyAll();
  }

  /** Waits for what is here now to be printed. Returns how many have been dropped since. */
  synchronized long drain(BooleanSupplier worthWaiting) throws InterruptedException {
    for (long goal = added; added - waiting.size() < goal; wait(RECHECK_MILLIS)) {
      if (!worthWaiting.getAsBoolean()) {
        return 0;
      }
    }
    return dropped;
  }
}
