package org.alogfs.internal.store;

import java.nio.ByteBuffer;
import org.alogfs.driver.Ring;
import org.alogfs.internal.core.EntryRing;
import org.jspecify.annotations.Nullable;

/**
 * The part of a log's file that a ring lies in: room for the file's header, the ring, its ledger.
 *
 * @param offset a multiple of every page size, so that it can be mapped
 */
record Region(long offset, int size) {
  static final int ALIGNMENT = 64 << 10;

  /** A file holds two regions at most, the second of which follows the first. */
  private static final long HIGHEST_OFFSET = 8L << 30;

  /** Returns the region that {@link #toWord} gave this word for, if there is one. */
  static @Nullable Region ofWord(long word) {
    long exponent = word % ALIGNMENT;
    boolean possible =
        word > 0
            && word < HIGHEST_OFFSET
            && exponent < Integer.SIZE
            && Ring.isValidSize(1L << exponent);
    return possible ? new Region(word - exponent, 1 << exponent) : null;
  }

  /** One word, so that one store moves a log from one region to another. */
  long toWord() {
    return offset + Integer.numberOfTrailingZeros(size);
  }

  int length() {
    return StoreHeader.BYTES + EntryRing.memoryWithLedgerFor(size);
  }

  /** Returns the length that format version 1 gave it. */
  int lengthWithoutLedger() {
    return StoreHeader.BYTES + EntryRing.memoryFor(size);
  }

  long end() {
    return offset + length();
  }

  /** Returns a region clear of this one: at the file's start if there is room, else after this. */
  Region beside(int otherSize) {
    Region first = new Region(0, otherSize);
    return first.end() <= offset
        ? first
        : new Region((end() + ALIGNMENT - 1) & -ALIGNMENT, otherSize);
  }

  /** Returns the part of the region's bytes that the ring and its ledger take. */
  static ByteBuffer ringMemory(ByteBuffer region) {
    return region.slice(StoreHeader.BYTES, region.capacity() - StoreHeader.BYTES);
  }
}
