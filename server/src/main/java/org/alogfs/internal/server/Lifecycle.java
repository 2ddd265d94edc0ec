package org.alogfs.internal.server;

import java.util.concurrent.CountDownLatch;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/** Whether a server has started or is to end, and what there is to undo then. Thread-safe. */
final class Lifecycle {
  /** What a JVM that a signal has ended exits with. */
  private static final int EXIT_TERMINATED = 143;

  final Teardown teardown = new Teardown();

  private final CountDownLatch startedOrEnded = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);

  /** Whether another JVM would take over if this one ended now. */
  private volatile boolean replaceable = Supervisor.isRestart();

  private volatile boolean serving;
  private volatile @Nullable Throwable failure;

  /** Starts a thread that the server cannot do without. */
  void inBackground(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setUncaughtExceptionHandler((dead, cause) -> fail(cause));
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Runs start, and returns when the server has ended and all has been cleaned up. It runs ready
   * once the doors answer.
   */
  void live(Runnable start, Runnable ready) throws InterruptedException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::endOnSignal, "alogfs-signal"));
    try {
      startOrGiveWay(start);
      startedOrEnded.await();
      if (ended.getCount() > 0) {
        ready.run();
      }
      ended.await();
    } finally {
      tearDown();
      serving = false;
    }
    Throwable cause = failure;
    if (cause != null) {
      throw cause instanceof UserError known ? known : new IllegalStateException(cause);
    }
  }

  /** A JVM that cannot take over must leave the device as it is, for the next to try. */
  private void startOrGiveWay(Runnable start) {
    synchronized (teardown) {
      try {
        start.run();
      } catch (RuntimeException | Error e) {
        if (replaceable) {
          System.err.println(
              "alogfs: cannot take over: " + (e instanceof UserError ? e.getMessage() : e));
          Runtime.getRuntime().halt(1);
        }
        throw e;
      }
    }
  }

  /** Call it before any new request is served. */
  void started(boolean canBeTakenOver) {
    serving = true;
    replaceable = canBeTakenOver && Supervisor.exists();
    Supervisor.tell(replaceable ? "ready" : "irreplaceable");
    startedOrEnded.countDown();
  }

  void end() {
    if (failure == null && startedOrEnded.getCount() > 0 && !Supervisor.isRestart()) {
      failure = new UserError("the mount was removed before it was ready. Mount again.");
    }
    ended.countDown();
    startedOrEnded.countDown();
  }

  /** A fault of this JVM is a death like any other, if another can take over. */
  void fail(Throwable cause) {
    if (replaceable && !(cause instanceof UserError)) {
      Runtime.getRuntime().halt(1);
    }
    failure = cause;
    end();
  }

  private void tearDown() {
    synchronized (teardown) {
      replaceable = false;
      Supervisor.tell("ending");
      teardown.run();
    }
  }

  /** Being told to end is how a server succeeds. A signal to this JVM alone is just its death. */
  private void endOnSignal() {
    if (replaceable && !(serving && Supervisor.wantsTheEnd())) {
      Runtime.getRuntime().halt(EXIT_TERMINATED);
    }
    boolean wasServing = serving;
    tearDown();
    if (wasServing) {
      Runtime.getRuntime().halt(0);
    }
  }
}
