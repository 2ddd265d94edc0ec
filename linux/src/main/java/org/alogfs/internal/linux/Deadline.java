package org.alogfs.internal.linux;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Bounds a wait for something that can only be polled. */
public final class Deadline {
  private final long end;

  public Deadline(int seconds) {
    end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
  }

  /** Sleeps a moment, and returns whether there is time to try again. */
  public boolean pause() {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
    return System.nanoTime() - end < 0;
  }
}
