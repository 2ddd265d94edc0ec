package org.alogfs.internal.linux;

import java.util.HashMap;
import java.util.Map;

/** Counts what users hold of something, so that no one of them can take it all. Thread-safe. */
public final class Quota {
  private final int perUser;
  private final int total;
  private final Map<Integer, int[]> held = new HashMap<>();
  private int heldInAll;

  public Quota(int perUser, int total) {
    this.perUser = perUser;
    this.total = total;
  }

  /**
   * Returns 0, or -EMFILE past the user's share, or -ENFILE past the total, which root may pass.
   */
  public synchronized int take(Integer uid) {
    int[] count = held.get(uid);
    if (count != null && count[0] >= perUser) {
      return -Errors.EMFILE;
    }
    if (heldInAll >= total && uid != 0) {
      return -Errors.ENFILE;
    }
    takeAnyway(uid);
    return 0;
  }

  public synchronized void takeAnyway(Integer uid) {
    held.computeIfAbsent(uid, user -> new int[1])[0]++;
    heldInAll++;
  }

  /** Allocates nothing, given the boxed uid that took it. */
  public synchronized void giveBack(Integer uid) {
    int[] count = held.get(uid);
    if (count != null && --count[0] == 0) {
      held.remove(uid);
    }
    heldInAll--;
  }

  public synchronized int held() {
    return heldInAll;
  }
}
