package org.alogfs.internal.core;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.alogfs.driver.Abi;
import org.alogfs.driver.AccessMode;
import org.alogfs.driver.Caller;
import org.alogfs.driver.EntryLayout;
import org.alogfs.driver.LogStatistics;
import org.alogfs.internal.protocol.LogIds;

/**
 * One log, such as main: a ring and its readers. {@link #open} and {@link #statistics} take the
 * lock of its {@link Logs}; the caller of anything else holds it.
 */
public final class Log {
  final Logs logs;
  final StagedEntry staged;

  /** A rewrite replaces it. */
  EntryRing ring;

  private final String name;
  private final boolean isBinary;
  private final Access access;
  private final Rewrites rewrites;

  /** A write moves these out of its way, as the driver does. */
  private final List<Cursor> readers = new ArrayList<>();

  /** These cost a write nothing: each finds out for itself that it was lapped. */
  private final Set<Cursor> followers = new HashSet<>();

  private final ArrayDeque<Runnable> waiters = new ArrayDeque<>();

  /** No reader is behind this, so most writes need not look at the readers at all. */
  private long slowestReaderBound = Long.MAX_VALUE;

  Log(Logs logs, String name, EntryRing ring, RingSpace space, Access access) {
    this.logs = logs;
    this.name = name;
    this.isBinary = LogIds.isBinary(name);
    this.ring = ring;
    this.access = access;
    this.staged = new StagedEntry(ring.abi);
    this.rewrites = new Rewrites(this, space);
  }

  public String name() {
    return name;
  }

  public Access access() {
    return access;
  }

  public Abi abi() {
    return ring.abi;
  }

  public int size() {
    return ring.size();
  }

  /** Returns whether its payloads are events, and not text. */
  public boolean isBinary() {
    return isBinary;
  }

  /** Opens the log. A reader starts at the oldest entry, and what it may see is fixed now. */
  public Descriptor open(AccessMode mode, Caller caller) {
    return open(mode, !Descriptor.reads(mode) || abi() == Abi.V1 || caller.isPrivileged());
  }

  public Descriptor open(AccessMode mode, boolean seesAll) {
    return logs.locked(() -> new Descriptor(this, mode, seesAll));
  }

  public LogStatistics statistics() {
    return logs.locked(
        () ->
            new LogStatistics(
                size(),
                ring.bytesAfter(ring.head),
                ring.tail.index - ring.head.index,
                ring.written(),
                ring.head.lost));
  }

  /**
   * Counts the entries ever stored. Even after a kill, an entry is stored exactly if it is counted.
   */
  public long written() {
    return ring.written();
  }

  public int askedSize() {
    long asked = ring.ledger().state(Ledger.ASKED_SIZE);
    return asked > size() / 2 && asked < size() ? (int) asked : size();
  }

  public long payloadBytesWritten() {
    return ring.ledger().state(Ledger.BYTES);
  }

  public long pruned() {
    return ring.ledger().state(Ledger.PRUNED);
  }

  /** Counts the entries that went to make room, under prune rules or not. */
  public long discarded() {
    return ring.head.lost + pruned();
  }

  public Rewrites rewrites() {
    return rewrites;
  }

  /** Stores this many of the payload's bytes as an entry: 1 to {@link EntryLayout#MAX_PAYLOAD}. */
  public void append(int pid, int tid, int uid, long epochNanos, ByteBuffer payload, int length) {
    int storedLength = ring.abi.storedHeaderSize() + length;
    rewrites.beforeWrite(storedLength);
    staged.compose(pid, tid, uid, epochNanos, payload, length);
    staged.sequence = logs.nextSequence();
    moveLappedReaders(storedLength);
    ring.append(staged);
    // Only those that wait now: a waiter may add itself again, and must then wait for the next
    // write.
    for (int count = waiters.size(); count > 0 && !waiters.isEmpty(); count--) {
      waiters.remove().run();
    }
  }

  private void moveLappedReaders(int storedLength) {
    if (!ring.wouldLap(slowestReaderBound, storedLength)) {
      return;
    }
    slowestReaderBound = Long.MAX_VALUE;
    for (int i = 0; i < readers.size(); i++) {
      Cursor reader = readers.get(i);
      ring.makeRoom(reader, storedLength);
      slowestReaderBound = Math.min(slowestReaderBound, reader.position);
    }
  }

  /** Empties the log, for every reader. */
  public void flush() {
    forEachCursor(cursor -> cursor.moveTo(ring.tail.position, ring.tail.index));
    ring.flush();
  }

  /**
   * Puts a rewritten ring in place, with each reader before the same entry or the next one left.
   */
  void replace(EntryRing next, boolean removalIsLoss) {
    forEachCursor(
        cursor -> {
          // The driver's rule lets a reader lag a little behind the head.
          boolean peeked = cursor.peeked;
          long sequence = ring.sequenceAt(cursor);
          long unread = ring.tail.index - cursor.index;
          long behindHead = Math.max(0, ring.head.index - cursor.index);
          next.seekAfter(cursor, sequence - 1);
          cursor.peeked = peeked && next.sequenceAt(cursor) == sequence;
          cursor.lost += removalIsLoss ? unread - (next.tail.index - cursor.index) : behindHead;
        });
    ring = next;
    slowestReaderBound = next.head.position;
  }

  private void forEachCursor(Consumer<Cursor> action) {
    readers.forEach(action);
    for (Cursor follower : followers) {
      catchUp(follower);
      action.accept(follower);
    }
  }

  /** Moves a follower that has been lapped to the head. */
  void catchUp(Cursor follower) {
    long missed = ring.head.index - follower.index;
    if (missed > 0) {
      follower.moveTo(ring.head.position, ring.head.index);
      follower.lost += missed;
    }
  }

  /** Runs the waiter once, after the next write, on the writer's thread: it must be quick. */
  public void addWaiter(Runnable waiter) {
    waiters.add(waiter);
  }

  public void removeWaiter(Runnable waiter) {
    waiters.remove(waiter);
  }

  void addReader(Cursor reader) {
    reader.moveTo(ring.head.position, ring.head.index);
    slowestReaderBound = Math.min(slowestReaderBound, reader.position);
    readers.add(reader);
  }

  void addFollower(Cursor follower) {
    follower.moveTo(ring.head.position, ring.head.index);
    followers.add(follower);
  }

  void remove(Cursor cursor) {
    if (!followers.remove(cursor)) {
      readers.remove(cursor);
    }
  }
}
