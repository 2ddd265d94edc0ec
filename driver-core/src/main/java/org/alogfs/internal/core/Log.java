package org.alogfs.internal.core;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.alogfs.driver.Abi;
import org.alogfs.driver.AccessMode;
import org.alogfs.driver.Caller;
import org.alogfs.driver.LogClock;
import org.alogfs.driver.LogStatistics;

/** One log, such as main: a ring and its readers. Thread-safe, as is all that is opened from it. */
public final class Log {
  /** Guards the ring, the fields below, and those of each {@link Descriptor}. */
  final Object lock = new Object();

  final EntryRing ring;
  final StagedEntry staged;

  private final LogClock clock;
  private final List<Cursor> readers = new ArrayList<>();
  private final ArrayDeque<Runnable> waiters = new ArrayDeque<>();

  /** No reader is behind this, so most writes need not look at the readers at all. */
  private long slowestReaderBound = Long.MAX_VALUE;

  public Log(EntryRing ring, LogClock clock) {
    this.ring = ring;
    this.clock = clock;
    this.staged = new StagedEntry(ring.abi());
  }

  public Abi abi() {
    return ring.abi();
  }

  public int size() {
    return ring.size();
  }

  /** Opens the log. A reader starts at the oldest entry, and what it may see is fixed now. */
  public Descriptor open(AccessMode mode, Caller caller) {
    boolean seesAll = !Descriptor.reads(mode) || abi() == Abi.V1 || caller.isPrivileged();
    Cursor cursor = new Cursor();
    if (Descriptor.reads(mode)) {
      synchronized (lock) {
        cursor.moveTo(ring.head().position, ring.head().index);
        slowestReaderBound = Math.min(slowestReaderBound, cursor.position);
        readers.add(cursor);
      }
    }
    return new Descriptor(this, mode, cursor, seesAll);
  }

  public LogStatistics statistics() {
    synchronized (lock) {
      Cursor head = ring.head();
      long written = ring.tail().index;
      return new LogStatistics(
          size(), ring.bytesAfter(head), written - head.index, written, head.lost);
    }
  }

  // The lock is held for all that follows.

  void append(int pid, int tid, int euid, ByteBuffer payload, int length) {
    // Read under the lock, so that timestamps are in the order of the entries.
    staged.compose(pid, tid, euid, clock.epochNanos(), payload, length);
    moveLappedReaders(staged.storedLength());
    ring.append(staged);
    // Counted first, because a waiter may ask to wait again.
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

  void flush() {
    ring.flush();
    for (Cursor reader : readers) {
      reader.moveTo(ring.tail().position, ring.tail().index);
    }
  }

  void addWaiter(Runnable waiter) {
    waiters.add(waiter);
  }

  void removeWaiter(Runnable waiter) {
    waiters.remove(waiter);
  }

  void removeReader(Cursor reader) {
    readers.remove(reader);
  }
}
