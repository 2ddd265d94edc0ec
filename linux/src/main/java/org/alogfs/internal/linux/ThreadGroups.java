package org.alogfs.internal.linux;

/**
 * Finds the process that a thread belongs to. Thread-safe.
 *
 * <p>Ids get reused, so a remembered answer is only a guess until tgkill with no signal confirms
 * it. That one cheap call is all that a known thread, or any main thread, costs.
 */
public final class ThreadGroups {
  private static final int SETS = 8192;

  /** About a millisecond of calls. docs/limits.md states it. */
  private static final int SEARCHED_IDS = 4096;

  private static final boolean HAS_TGKILL = hasTgkill();

  /**
   * Two guesses for each set of ids; a negated id was searched for in vain. A race here can only
   * cost a look-up.
   */
  private final int[] guesses = new int[2 * SETS];

  private int lastSearchedOut;

  /** Returns the id itself if there is no telling, as for FUSE's 0: outside our pid namespace. */
  public int of(int tid) {
    if (tid == 0) {
      return 0;
    }
    int newer = 2 * (tid & (SETS - 1));
    int guess = guesses[newer];
    if (contains(guess, tid)) {
      return guess;
    }
    int pid = guesses[newer + 1];
    if (!contains(pid, tid)) {
      pid = contains(tid, tid) ? tid : lookUp(tid, guess != -tid && pid != -tid);
    }
    guesses[newer + 1] = guess;
    guesses[newer] = pid;
    return Math.abs(pid);
  }

  private int lookUp(int tid, boolean worthSearching) {
    int pid = new ProcThread(tid).threadGroup().orElseGet(() -> Pidfd.threadGroup(tid));
    if (pid != 0) {
      return pid;
    }
    return worthSearching ? search(tid) : -tid;
  }

  /** Ids are given out in rising order, so a process is most often a little below its threads. */
  private int search(int tid) {
    int last = lastSearchedOut;
    if (contains(last, tid)) {
      return last;
    }
    for (int pid = tid - 1; pid > 0 && tid - pid <= SEARCHED_IDS; pid--) {
      if (contains(pid, tid)) {
        lastSearchedOut = pid;
        return pid;
      }
    }
    return -tid;
  }

  /** The kernel checks membership before permission, so only ESRCH means no. */
  private static boolean contains(int pid, int tid) {
    return pid > 0
        && HAS_TGKILL
        && (Linux.LIBC.tgkill(pid, tid, 0) == 0 || Linux.errno() != Errors.ESRCH);
  }

  /** It needs glibc 2.30, and a sandbox may forbid it. */
  private static boolean hasTgkill() {
    try {
      int impossible = Integer.MAX_VALUE;
      return Linux.LIBC.tgkill(impossible, impossible, 0) < 0 && Linux.errno() == Errors.ESRCH;
    } catch (UnsatisfiedLinkError absent) {
      return false;
    }
  }
}
