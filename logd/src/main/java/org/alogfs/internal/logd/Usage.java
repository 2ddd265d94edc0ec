package org.alogfs.internal.logd;

import org.alogfs.internal.core.Census;
import org.alogfs.internal.core.Follower;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Tallies;
import org.jspecify.annotations.Nullable;

/** What one log holds, of all writers or some, counted in steps. Bytes are those of payloads. */
final class Usage {
  final Log log;

  /** Null for every user. */
  final @Nullable Integer uid;

  final Tallies byUid = new Tallies();
  long bytes;
  long entries;

  private final long pid;
  private @Nullable Census census;
  private boolean done;
  private long oldest = Long.MAX_VALUE;
  private long newest;

  /** A pid of 0 is every process. */
  Usage(Log log, @Nullable Integer uid, long pid) {
    this.log = log;
    this.uid = uid;
    this.pid = pid;
  }

  boolean advance() {
    census = census == null ? new Census(log, this::count) : census;
    done = done || census.advance();
    return done;
  }

  boolean isWholeLog() {
    return uid == null && pid == 0;
  }

  long spanNanos() {
    return entries == 0 ? 0 : newest - oldest;
  }

  private void count(Follower entry) {
    if ((uid == null || uid == entry.uid()) && (pid == 0 || pid == entry.pid())) {
      bytes += entry.payloadLength();
      entries++;
      byUid.add(entry.uid(), 1, entry.payloadLength());
      oldest = Math.min(oldest, entry.epochNanos());
      newest = Math.max(newest, entry.epochNanos());
    }
  }
}
