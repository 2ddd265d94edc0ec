package org.alogfs.internal.logcat.source;

import org.alogfs.internal.logcat.report.Warning;

/** Live entries through one door, in rounds. */
interface Feed extends Source {
  void startRound(boolean moreFollow);

  /** Makes this round wait for all that is stored by now, unless it does so already. */
  void catchUp();

  /** Returns whether the server tells each entry's {@link #sequence}. */
  boolean givesSequences();

  /** Returns the place, in the order of arrival, of the entry that was given last. */
  long sequence();

  /** Returns what to poll for another round. */
  int descriptor();

  /** Says on standard error what has been lost since the last call, where the server is ours. */
  void reportLost();

  static void reportLost(long count, String where) {
    if (count > 0) {
      Warning.print(
          (where + ": lost " + count + (count == 1 ? " entry" : " entries"))
              + ", overwritten before being read. 'logcat -G SIZE' makes a log larger.");
    }
  }
}
