package org.alogfs.internal.logd;

import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.alogfs.internal.linux.Quota;
import org.jspecify.annotations.Nullable;

/** A quota that is waited for. Each user's waiters keep their order, and the users alternate. */
final class Turns {
  private final Quota quota;
  private final Map<Integer, Queue<Runnable>> waiting = new LinkedHashMap<>();

  Turns(Quota quota) {
    this.quota = quota;
  }

  /** Runs the action, now or later, once it holds a share of the quota. */
  void take(int uid, Runnable action) {
    if (quota.take(uid) == 0) {
      action.run();
    } else {
      waiting.computeIfAbsent(uid, user -> new ArrayDeque<>()).add(action);
    }
  }

  void giveBack(int uid) {
    quota.giveBack(uid);
    for (Runnable next = admitNext(); next != null; next = admitNext()) {
      next.run();
    }
  }

  private @Nullable Runnable admitNext() {
    for (int uid : waiting.keySet()) {
      if (quota.take(uid) == 0) {
        return removeFirstOf(uid);
      }
    }
    return null;
  }

  /** The user's other waiters go behind everyone else's. */
  private Runnable removeFirstOf(int uid) {
    Queue<Runnable> queue = Objects.requireNonNull(waiting.remove(uid));
    Runnable first = queue.remove();
    if (!queue.isEmpty()) {
      waiting.put(uid, queue);
    }
    return first;
  }
}
