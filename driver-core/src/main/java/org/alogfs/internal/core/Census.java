package org.alogfs.internal.core;

import java.util.function.Consumer;

/** Shows each entry that a log holds now to a counter, a few at a time. */
public final class Census {
  private final Follower follower;
  private final long horizon;
  private final Consumer<Follower> counter;

  /** It must be advanced to its end. The lock is held for this and for each step. */
  public Census(Log log, Consumer<Follower> counter) {
    this.follower = new Follower(log);
    this.horizon = log.logs.sequence();
    this.counter = counter;
  }

  /** Returns whether it is done. */
  public boolean advance() {
    for (int seen = 0; follower.hasNext() && follower.sequence() <= horizon; follower.next()) {
      seen += follower.storedLength();
      if (seen > Rewrite.STEP_BYTES) {
        return false;
      }
      counter.accept(follower);
    }
    follower.close();
    return true;
  }
}
