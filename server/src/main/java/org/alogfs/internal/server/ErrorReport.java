package org.alogfs.internal.server;

import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedLongs;
import org.alogfs.internal.shared.SharedState;
import org.alogfs.internal.shared.SharedText;

/** What has gone wrong with nobody to tell, kept for 'alogfs status'. Thread-safe. */
final class ErrorReport {
  private final SharedLongs header;
  private final SharedText last;

  ErrorReport(SharedState state) {
    header = state.fields(Layout.HEADER);
    last = state.text(Layout.LAST_ERROR);
  }

  /** Records that serving a request threw. */
  synchronized void fault(Throwable cause) {
    header.put(Layout.Header.FAULTS, faults() + 1);
    last.set("internal error, answered with EIO: " + cause);
    // The first, second, fourth and so on: a fault on every write must not flood the journal.
    if (Long.bitCount(faults()) == 1) {
      System.err.println("alogfs: " + last());
    }
  }

  synchronized void report(String problem) {
    if (!problem.equals(last())) {
      System.err.println("alogfs: " + problem);
    }
    last.set(problem);
  }

  /**
   * Keeps it without printing it, for what has cost nothing: the output of 'run' is its command's.
   */
  synchronized void note(String event) {
    last.set(event);
  }

  synchronized long faults() {
    return header.get(Layout.Header.FAULTS);
  }

  /** Returns an empty string if there has been none. */
  synchronized String last() {
    return last.get();
  }
}
