package org.alogfs.internal.core;

import org.alogfs.driver.ReaderStatistics;

/** A place between two entries: the head's, or a reader's. Guarded by the log's lock. */
final class Cursor {
  /** Bytes stored before this place, ever. It does not wrap; the ring masks it. */
  long position;

  /** Entries stored in this ring before this place, ever. */
  long index;

  /** Entries that writers have pushed this cursor past. */
  long lost;

  /** Whether the entry here has been shown to the reader, and is yet to be consumed. */
  boolean peeked;

  void moveTo(long newPosition, long newIndex) {
    position = newPosition;
    index = newIndex;
    peeked = false;
  }

  void pass(int storedLength) {
    moveTo(position + storedLength, index + 1);
  }

  ReaderStatistics statistics(EntryRing ring) {
    return new ReaderStatistics(ring.bytesAfter(this), ring.tail.index - index, lost);
  }
}
