package org.alogfs.internal.core;

/** Drops what one user had written when the rewrite began. */
final class OwnEntries implements Sieve {
  private static final long NOT_BEGUN = -1;

  private final Logs logs;
  private final int uid;
  private long horizon = NOT_BEGUN;

  OwnEntries(Logs logs, int uid) {
    this.logs = logs;
    this.uid = uid;
  }

  boolean isWaitingFor(int user) {
    return user == uid && horizon == NOT_BEGUN;
  }

  @Override
  public boolean study() {
    horizon = logs.sequence();
    return true;
  }

  @Override
  public boolean drops(Follower entry) {
    return entry.uid() == uid && entry.sequence() <= horizon;
  }
}
