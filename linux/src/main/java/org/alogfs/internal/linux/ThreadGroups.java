package org.alogfs.internal.linux;

/**
 * Finds the process that a thread belongs to. Thread-safe.
 *
 * <p>Ids get reused, so a remembered answer is only a guess until tgkill with no signal confirms
 * it. That one cheap call is all that a known thread, or any main thread, costs.
 */
public final class ThreadGroups {
  private static final int SETS = 8192;
  private static final boolean HAS_TGKILL = hasTgkill();

  /** Two guesses for each set of ids. A race here can only cost a look-up. */
  private final int[] guesses = new int[2 * SETS];

  /** Returns 0 for the id 0, which FUSE gives a caller outside our pid namespace. */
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
      pid = contains(tid, tid) ? tid : new ProcThread(tid).threadGroup().orElse(tid);
    }
    guesses[newer + 1] = guess;
    guesses[newer] = pid;
    return pid;
  }

  /** The kernel checks membership before permission, so only ESRCH means no. */
  private static boolean contains(int pid, int tid) {
    return pid != 0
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
