package org.alogfs.driver;

/**
 * Who is making a call. The driver asks only for what it needs, and keeps no reference, so an
 * implementation may look things up lazily and be reused.
 */
public interface Caller {
  /** Returns the id of the thread group. */
  int pid();

  int tid();

  int euid();

  /** Returns whether the caller has CAP_SYSLOG or is in the log's group. Only ABI 2 asks. */
  boolean isPrivileged();

  /** Returns a caller that always gives these answers. */
  static Caller of(int pid, int tid, int euid, boolean privileged) {
    return new FixedCaller(pid, tid, euid, privileged);
  }
}
