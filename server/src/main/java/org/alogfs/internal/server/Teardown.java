package org.alogfs.internal.server;

import java.util.ArrayDeque;
import java.util.Deque;
import org.alogfs.internal.linux.UserError;

/** What to undo when the server ends, last first. Its lock keeps that from starting mid-setup. */
final class Teardown {
  private final Deque<Runnable> steps = new ArrayDeque<>();

  synchronized void add(Runnable step) {
    steps.push(step);
  }

  /** A step that fails is reported, and the rest still run. */
  synchronized void run() {
    while (!steps.isEmpty()) {
      try {
        steps.pop().run();
      } catch (UserError e) {
        System.err.println("alogfs: " + e.getMessage());
      }
    }
  }
}
