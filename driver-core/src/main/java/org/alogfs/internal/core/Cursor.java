package org.alogfs.internal.core;

/** A place between two entries: the head's, or a reader's. Guarded by the log's lock. */
final class Cursor {
  /** Bytes stored before this place, ever. It does not wrap; the ring masks it. */
  long position;

  /** Entries stored before this place, ever. */
  long index;

  /** Entries that writers have pushed this cursor past. */
  long lost;

  void moveTo(long newPosition, long newIndex) {
    position = newPosition;
    index = newIndex;
  }

  void pass(int storedLength) {
    position += storedLength;
    index++;
  }
}
