package org.alogfs.internal.lifecycle;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import org.alogfs.internal.handover.Supervisor;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/** Takes a server from its start to its end, and then undoes what it has set up. Thread-safe. */
public final class Lifecycle {
  /** What a JVM that a signal has ended exits with. */
  private static final int EXIT_TERMINATED = 143;

  /** What to undo, last first. Its lock keeps a signal from undoing things in mid-start. */
  private final Deque<Runnable> teardown = new ArrayDeque<>();

  private final CountDownLatch startedOrEnded = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);

  private volatile boolean serving;
  private volatile @Nullable Throwable failure;

  /** A step that throws a UserError is reported, and the others still run. */
  public void atEnd(Runnable step) {
    synchronized (teardown) {
      teardown.push(step);
    }
  }

  /** Starts a thread that the server cannot do without. */
  public void inBackground(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setUncaughtExceptionHandler((dead, cause) -> fail(cause));
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Runs start, and returns when the server has ended and all has been cleaned up. It runs ready
   * once the doors answer.
   */
  public void run(Runnable start, Runnable ready) throws InterruptedException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::endOnSignal, "alogfs-signal"));
    try {
      startOrLeaveItToTheNext(start);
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
  private void startOrLeaveItToTheNext(Runnable start) {
    synchronized (teardown) {
      try {
        start.run();
      } catch (RuntimeException | Error e) {
        if (Supervisor.wouldReplaceUs()) {
          System.err.println(
              "alogfs: cannot take over: " + (e instanceof UserError ? e.getMessage() : e));
          Runtime.getRuntime().halt(1);
        }
        throw e;
      }
    }
  }

  /** Call it before any new request is served. */
  public void started(boolean canBeTakenOver) {
    serving = true;
    Supervisor.reportReady(canBeTakenOver);
    startedOrEnded.countDown();
  }

  public void end() {
    if (failure == null && startedOrEnded.getCount() > 0 && !Supervisor.wouldReplaceUs()) {
      failure = new UserError("the mount was removed before it was ready. Mount again.");
    }
    ended.countDown();
    startedOrEnded.countDown();
  }

  /** Where another JVM can take over, this one just exits. Otherwise the server ends. */
  public void fail(Throwable cause) {
    if (Supervisor.wouldReplaceUs() && !(cause instanceof UserError)) {
      Runtime.getRuntime().halt(1);
    }
    failure = cause;
    end();
  }

  private void tearDown() {
    synchronized (teardown) {
      Supervisor.reportEnding();
      while (!teardown.isEmpty()) {
        try {
          teardown.pop().run();
        } catch (UserError e) {
          System.err.println("alogfs: " + e.getMessage());
        }
      }
    }
  }

  /**
   * A signal to the server ends it with status 0. After one to this JVM alone, another takes over.
   */
  private void endOnSignal() {
    if (Supervisor.wouldReplaceUs() && !(serving && Supervisor.wasAskedToEnd())) {
      Runtime.getRuntime().halt(EXIT_TERMINATED);
    }
    boolean wasServing = serving;
    tearDown();
    if (wasServing) {
      Runtime.getRuntime().halt(0);
    }
  }
}
