package org.alogfs.internal.core;

import java.util.List;

/** Runs an action after the next write to any of some logs. Setting it allocates nothing. */
public final class Alarm implements AutoCloseable {
  private final class Trigger implements Runnable {
    final Log log;
    boolean set;

    Trigger(Log log) {
      this.log = log;
    }

    @Override
    public void run() {
      set = false;
      action.run();
    }
  }

  private final Trigger[] triggers;
  private final Runnable action;

  public Alarm(List<Log> logs, Runnable action) {
    this.action = action;
    this.triggers = logs.stream().map(Trigger::new).toArray(Trigger[]::new);
  }

  public void set() {
    for (Trigger trigger : triggers) {
      if (!trigger.set) {
        trigger.set = true;
        trigger.log.addWaiter(trigger);
      }
    }
  }

  @Override
  public void close() {
    for (Trigger trigger : triggers) {
      if (trigger.set) {
        trigger.log.removeWaiter(trigger);
      }
    }
  }
}
