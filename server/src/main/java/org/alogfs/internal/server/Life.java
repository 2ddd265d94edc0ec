package org.alogfs.internal.server;

import java.util.concurrent.CountDownLatch;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/** Whether a server has started or is to end, and what there is to undo then. Thread-safe. */
final class Life {
  final Teardown teardown = new Teardown();

  private final CountDownLatch startedOrEnded = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean serving;
  private volatile @Nullable Throwable failure;

  static void inBackground(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Runs start, then ready once the doors answer, and returns when all has been cleaned up. */
  void live(Runnable start, Runnable ready) throws InterruptedException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::endOnSignal, "alogfs-signal"));
    try {
      synchronized (teardown) {
        start.run();
      }
      startedOrEnded.await();
      if (ended.getCount() > 0) {
        serving = true;
        ready.run();
      }
      ended.await();
    } finally {
      teardown.run();
      serving = false;
    }
    Throwable cause = failure;
    if (cause != null) {
      throw cause instanceof UserError known ? known : new IllegalStateException(cause);
    }
  }

  void started() {
    startedOrEnded.countDown();
  }

  void end() {
    if (failure == null && startedOrEnded.getCount() > 0) {
      failure = new UserError("the mount was removed before it was ready. Mount again.");
    }
    ended.countDown();
    startedOrEnded.countDown();
  }

  void fail(Throwable cause) {
    failure = cause;
    end();
  }

  /** Being told to end is how a server succeeds; the JVM would exit with 143. */
  private void endOnSignal() {
    boolean wasServing = serving;
    teardown.run();
    if (wasServing) {
      Runtime.getRuntime().halt(0);
    }
  }
}
