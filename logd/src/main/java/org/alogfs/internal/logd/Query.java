package org.alogfs.internal.logd;

import java.util.ArrayList;
import java.util.List;
import org.alogfs.internal.core.Follower;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Merge;
import org.alogfs.internal.protocol.LogIds;

/** The entries that one request selects, and the place that its reader has reached among them. */
final class Query implements AutoCloseable {
  /** How many entries one step may look at. */
  static final int STEP_ENTRIES = 1024;

  final ReadRequest request;
  final List<Log> logs = new ArrayList<>();
  final Merge merge;

  private final LogTable ids;
  private final int uid;
  private final boolean startsInTheFuture;

  /** A bit for each log in which the reader sees other users' entries. */
  private int seesAll;

  /** What arrived up to this sequence number counts as stored, and what came later as new. */
  private long horizon;

  private long tailLeft;

  Query(ReadRequest request, Identity reader, Privileges privileges, long now) {
    this.request = request;
    this.ids = privileges.ids();
    this.uid = reader.euid();
    this.startsInTheFuture = request.start() > now;
    for (int id = 0; id < LogIds.NAMES.size(); id++) {
      if ((request.logIds() >> id & 1) != 0
          && (id != LogIds.SECURITY || privileges.readsSecurity(reader))) {
        logs.add(ids.get(id));
        seesAll |= privileges.readsAll(reader, ids.get(id)) ? 1 << id : 0;
      }
    }
    merge = new Merge(logs);
  }

  /** Fixes what counts as stored. {@link #seekTail} comes next. */
  void begin(long sequence) {
    horizon = sequence;
    tailLeft = request.after() > 0 ? 0 : request.tail();
    if (request.after() > 0) {
      merge.resumeAfter(request.after());
    } else {
      merge.seekAfter(tailLeft > 0 ? horizon : 0);
    }
  }

  /** Takes a step back toward the first of the last N entries. Returns whether it is there. */
  boolean seekTail() {
    for (int left = STEP_ENTRIES; left > 0 && tailLeft > 0; left--) {
      Follower entry = merge.back();
      if (entry == null) {
        tailLeft = 0;
      } else if (selects(entry)) {
        tailLeft--;
      }
    }
    return tailLeft == 0;
  }

  /** From now on, what has arrived up to this sequence number counts as stored. */
  void moveHorizon(long sequence) {
    horizon = sequence;
  }

  long horizon() {
    return horizon;
  }

  boolean selects(Follower entry) {
    return mayShow(entry) && (passesAnyStamp(entry) || entry.epochNanos() > request.start());
  }

  boolean mayShow(Follower entry) {
    return ((seesAll >> logId(entry) & 1) != 0 || entry.uid() == uid)
        && (request.pid() == 0 || request.pid() == entry.pid());
  }

  int logId(Follower entry) {
    return ids.idOf(entry.log());
  }

  long discarded() {
    long count = 0;
    for (int i = 0; i < logs.size(); i++) {
      count += logs.get(i).discarded();
    }
    return count;
  }

  private boolean passesAnyStamp(Follower entry) {
    return request.start() == 0 || (entry.sequence() > horizon && !startsInTheFuture);
  }

  @Override
  public void close() {
    merge.close();
  }
}
