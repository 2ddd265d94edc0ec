package org.alogfs.internal.core;

import java.util.List;
import org.alogfs.driver.ReaderStatistics;
import org.jspecify.annotations.Nullable;

/** A place in several logs at once, whose entries it gives in the order of their arrival. */
public final class Merge implements AutoCloseable {
  private final Follower[] followers;

  /** Starts at the oldest entry. The lock is held for this and every other call. */
  public Merge(List<Log> logs) {
    followers = logs.stream().map(Follower::new).toArray(Follower[]::new);
  }

  /** Returns the follower that stands at the next entry, if there is one. It passes the entry. */
  public @Nullable Follower peek() {
    Follower earliest = null;
    long lowest = Long.MAX_VALUE;
    for (Follower follower : followers) {
      long sequence = follower.hasNext() ? follower.sequence() : Long.MAX_VALUE;
      if (sequence < lowest) {
        earliest = follower;
        lowest = sequence;
      }
    }
    return earliest;
  }

  /** Moves back by one entry, and returns the follower that now stands at it, if there was one. */
  public @Nullable Follower back() {
    Follower latest = null;
    long highest = 0;
    for (Follower follower : followers) {
      long sequence = follower.previousSequence();
      if (sequence > highest) {
        latest = follower;
        highest = sequence;
      }
    }
    if (latest != null) {
      latest.back();
    }
    return latest;
  }

  public void seekAfter(long sequence) {
    for (Follower follower : followers) {
      follower.seekAfter(sequence);
    }
  }

  /** As {@link #seekAfter}, and counts as lost what has been overwritten since that entry. */
  public void resumeAfter(long sequence) {
    seekAfter(sequence);
    for (Follower follower : followers) {
      follower.cursor.lost += follower.log().ring.overwrittenAfter(sequence);
    }
  }

  /** Counts the entries that were discarded before this reader got to them. */
  public long lost() {
    long lost = 0;
    for (Follower follower : followers) {
      follower.log().catchUp(follower.cursor);
      lost += follower.cursor.lost;
    }
    return lost;
  }

  /** Returns how far behind this reader is in one log, if it reads that. */
  public @Nullable ReaderStatistics statistics(Log log) {
    for (Follower follower : followers) {
      if (follower.log() == log) {
        log.catchUp(follower.cursor);
        return follower.cursor.statistics(log.ring);
      }
    }
    return null;
  }

  @Override
  public void close() {
    for (Follower follower : followers) {
      follower.close();
    }
  }
}
