package org.alogfs.internal.core;

import java.util.ArrayList;
import java.util.List;

/** One log's rewrites, which take their turns, and the rule for when it is pruned. */
public final class Rewrites {
  /** Pruning starts when less than this share of the ring is free. */
  private static final int RESERVE_SHARE = 16;

  /**
   * Each byte written pays for this many bytes of a rewrite. Pruning reads the ring twice, so it
   * ends with half the reserve left, and no write waits for more than its share.
   */
  private static final int PRUNING_PACE = 4 * RESERVE_SHARE;

  /** A resize or clear is advanced by its caller, so writes pay only enough not to outrun it. */
  private static final int PACE = 2;

  /** Enough to prune a small ring at once, whose reserve is hardly an entry. */
  private static final int HEAD_START = 384 << 10;

  private final Log log;
  private final RingSpace space;
  private final List<Rewrite> queue = new ArrayList<>();
  private final Tallies prunedByUid = new Tallies();
  private boolean pruneQueued;
  private int credit;

  /**
   * After a failure, pruning is not tried again until this many payload bytes have been written.
   */
  private long retryAt;

  Rewrites(Log log, RingSpace space) {
    this.log = log;
    this.space = space;
  }

  /** The ring becomes the next power of two, and keeps the newest entries that fit. */
  public Rewrite resize(int size) {
    Rewrite resize = new Rewrite(log, space, Rewrite.Reason.RESIZE, size, entry -> false);
    // Before the clears that have not begun, since any user can ask for those.
    int at = Math.min(1, queue.size());
    while (at < queue.size() && queue.get(at).reason != Rewrite.Reason.CLEAR) {
      at++;
    }
    queue.add(at, resize);
    return resize;
  }

  /**
   * Removes what this user has written by the time it begins. Until then, asking again adds
   * nothing.
   */
  public Rewrite clear(int uid) {
    for (Rewrite waiting : queue) {
      if (waiting.sieve instanceof OwnEntries own && own.isWaitingFor(uid)) {
        return waiting;
      }
    }
    Rewrite clear = new Rewrite(log, space, Rewrite.Reason.CLEAR, 0, new OwnEntries(log.logs, uid));
    queue.add(clear);
    return clear;
  }

  public Tallies prunedByUid() {
    return prunedByUid;
  }

  void beforeWrite(int storedLength) {
    if (!pruneQueued && !log.logs.rules().isEmpty() && needsPruning(storedLength)) {
      queuePrune(storedLength);
    }
    if (queue.isEmpty()) {
      return;
    }
    credit += (pruneQueued ? PRUNING_PACE : PACE) * storedLength;
    while (credit > 0 && !queue.isEmpty()) {
      credit -= Rewrite.STEP_BYTES;
      step();
    }
    credit = Math.min(credit, 0);
  }

  private boolean needsPruning(int storedLength) {
    return log.ring.wouldLap(log.ring.head.position, storedLength + log.size() / RESERVE_SHARE)
        && log.payloadBytesWritten() >= retryAt;
  }

  /** Straight after the one that is under way, since the others can wait and this cannot. */
  private void queuePrune(int storedLength) {
    int mostKept = log.size() - log.size() / RESERVE_SHARE - log.size() / 10 - storedLength;
    queue.add(
        Math.min(1, queue.size()),
        new Rewrite(log, space, Rewrite.Reason.PRUNE, 0, new Pruner(log, mostKept)));
    pruneQueued = true;
    credit = HEAD_START;
  }

  void step() {
    Rewrite current = queue.get(0);
    current.step();
    if (!current.isDone()) {
      return;
    }
    queue.remove(0);
    if (current.reason == Rewrite.Reason.PRUNE) {
      pruneQueued = false;
      if (current.failure() != null) {
        retryAt = log.payloadBytesWritten() + log.size();
        log.logs.report(
            "cannot prune " + log.name() + ", so its oldest entries go: " + current.failure());
      }
    }
  }
}
