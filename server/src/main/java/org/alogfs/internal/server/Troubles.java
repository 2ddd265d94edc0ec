package org.alogfs.internal.server;

/** What has gone wrong with nobody to tell, kept for 'alogfs status'. Thread-safe. */
final class Troubles {
  private long faults;
  private String last = "";

  /** Records that serving a request threw. */
  synchronized void fault(Throwable cause) {
    last = "internal error, answered with EIO: " + cause;
    // The first, second, fourth and so on: a fault on every write must not flood the journal.
    if (Long.bitCount(++faults) == 1) {
      System.err.println("alogfs: " + last);
    }
  }

  synchronized void report(String problem) {
    if (!problem.equals(last)) {
      System.err.println("alogfs: " + problem);
    }
    last = problem;
  }

  synchronized long faults() {
    return faults;
  }

  /** Returns an empty string if there has been none. */
  synchronized String last() {
    return last;
  }
}
