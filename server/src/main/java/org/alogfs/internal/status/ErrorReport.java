package org.alogfs.internal.status;

import org.alogfs.internal.handover.Supervisor;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedLongs;
import org.alogfs.internal.shared.SharedState;
import org.alogfs.internal.shared.SharedText;

/** The errors that have no caller to be returned to, kept for 'alogfs status'. Thread-safe. */
public final class ErrorReport {
  private final SharedLongs header;
  private final SharedText last;

  public ErrorReport(SharedState state) {
    header = state.fields(Layout.HEADER);
    last = state.text(Layout.LAST_ERROR);
    // Not printed, since nothing was lost, and the output of 'run' is its command's.
    Supervisor.lastDeath()
        .ifPresent(how -> last.set("the server's Java " + how + ", and was replaced"));
  }

  /** Records that serving a request threw. */
  public synchronized void fault(Throwable cause) {
    header.put(Layout.Header.FAULTS, faults() + 1);
    last.set("internal error, answered with EIO: " + cause);
    // The first, second, fourth and so on: a fault on every write must not flood the journal.
    if (Long.bitCount(faults()) == 1) {
      System.err.println("alogfs: " + last());
    }
  }

  public synchronized void report(String problem) {
    if (!problem.equals(last())) {
      System.err.println("alogfs: " + problem);
    }
    last.set(problem);
  }

  synchronized long faults() {
    return header.get(Layout.Header.FAULTS);
  }

  /** Returns an empty string if there has been none. */
  synchronized String last() {
    return last.get();
  }
}
