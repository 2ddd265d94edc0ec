package org.alogfs.internal.core;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.alogfs.driver.EntryLayout;

/**
 * What a ring's entries have no room for, since their bytes must count as the driver's do: each
 * one's uid and place in the order of arrival. Native byte order.
 *
 * <pre>
 * 0        8       16      24       32       40           64
 * +--------+-------+-------+--------+--------+------------+--------+--------+---
 * | oldest | known | shift | bytes  | pruned | asked size | slot 0 | slot 1 | ...
 * +--------+-------+-------+--------+--------+------------+--------+--------+---
 *
 *        0          8     12    16
 * slot:  | sequence | uid | end |
 * </pre>
 *
 * An entry's slot is its index modulo the number of slots, which is enough for a ring full of the
 * shortest entries. So a slot usually outlives its entry, and tells what a reader has missed.
 */
final class Ledger {
  /** The index of the oldest entry. */
  static final int OLDEST = 0;

  /** Slots below this index say nothing: they were never written, or their entries were flushed. */
  static final int KNOWN = OLDEST + Long.BYTES;

  /** Entries ever written, less the tail's index: a rewrite numbers its survivors anew. */
  static final int SHIFT = KNOWN + Long.BYTES;

  /** Payload bytes ever written. */
  static final int BYTES = SHIFT + Long.BYTES;

  static final int PRUNED = BYTES + Long.BYTES;

  /** The size that was asked for, which the ring's may exceed; 0 for the ring's own. */
  static final int ASKED_SIZE = PRUNED + Long.BYTES;

  private static final int STATE_SIZE = 64;
  private static final int UID = Long.BYTES;
  private static final int END = UID + Integer.BYTES;
  private static final int SLOT_SIZE = END + Integer.BYTES;

  private final ByteBuffer memory;
  private final int slots;

  Ledger(ByteBuffer memory, int ringSize) {
    this.memory = memory.slice().order(ByteOrder.nativeOrder());
    this.slots = slotsFor(ringSize);
  }

  static int memoryFor(int ringSize) {
    return STATE_SIZE + slotsFor(ringSize) * SLOT_SIZE;
  }

  /**
   * Two slots beyond the most entries: one tells where the oldest starts, and one is being written.
   */
  private static int slotsFor(int ringSize) {
    return ringSize / (EntryLayout.V1_HEADER_SIZE + 1) + 2;
  }

  long state(int field) {
    return memory.getLong(field);
  }

  void setState(int field, long value) {
    memory.putLong(field, value);
  }

  void clearState() {
    memory.put(0, new byte[STATE_SIZE]);
  }

  /** Returns the lowest index whose slot still holds, when the next to be written is this. */
  long earliestBefore(long tailIndex) {
    return Math.max(state(KNOWN), tailIndex - slots + 1);
  }

  void put(long index, long sequence, int uid, long endPosition) {
    int at = offsetOf(index);
    memory.putLong(at, sequence);
    memory.putInt(at + UID, uid);
    memory.putInt(at + END, (int) endPosition ^ scramble(sequence, uid));
  }

  long sequence(long index) {
    return memory.getLong(offsetOf(index));
  }

  int uid(long index) {
    return memory.getInt(offsetOf(index) + UID);
  }

  /** Returns the low half of the position after the entry. */
  int end(long index) {
    int at = offsetOf(index);
    return memory.getInt(at + END) ^ scramble(memory.getLong(at), memory.getInt(at + UID));
  }

  /**
   * Returns the first index in the range whose sequence number is above this, or the range's end.
   */
  long firstAfter(long sequence, long from, long to) {
    long low = from;
    long high = to;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (sequence(middle) > sequence) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Is mixed into a slot's end, so that damage to any of its fields shows as a wrong end. */
  private static int scramble(long sequence, int uid) {
    return Long.hashCode(sequence) ^ uid;
  }

  private int offsetOf(long index) {
    return STATE_SIZE + Math.floorMod(index, slots) * SLOT_SIZE;
  }
}
