package org.alogfs.driver;

import java.nio.ByteBuffer;
import org.alogfs.internal.core.Damage;
import org.alogfs.internal.core.EntryRing;
import org.alogfs.internal.core.Recovery;

/** The entries of one log. Hand it to one {@link LogBuffer}, whose lock then guards it. */
public final class Ring {
  /** Below this the overwrite rule could run past the tail. */
  public static final int MIN_SIZE = 16 << 10;

  public static final int MAX_SIZE = 1 << 30;

  final EntryRing entries;

  private Ring(EntryRing entries) {
    this.entries = entries;
  }

  public static boolean isValidSize(long size) {
    return size >= MIN_SIZE && size <= MAX_SIZE && Long.bitCount(size) == 1;
  }

  /** Returns how much memory a ring of this size needs. */
  public static int memoryFor(int size) {
    return EntryRing.memoryFor(size);
  }

  /** Returns an empty ring in memory of {@link #memoryFor} bytes, which cannot be resumed. */
  public static Ring create(Abi abi, ByteBuffer memory) {
    return new Ring(EntryRing.create(abi, memory));
  }

  /**
   * Returns the ring that this memory holds: an empty one if it is all zeros, else what an earlier
   * resumed ring left there. Entries carry checksums, and all are verified now.
   *
   * @throws DamagedRingException with the memory unchanged; see {@link #salvageFrom}
   */
  public static Ring resume(Abi abi, ByteBuffer memory) throws DamagedRingException {
    try {
      return new Ring(Recovery.verify(abi, memory));
    } catch (Damage e) {
      throw new DamagedRingException(e.reason());
    }
  }

  /**
   * Appends every intact entry in the memory of a resumable ring, which may be damaged or of
   * another size or ABI, and is only read. Returns how many it found; the newest that fit stay.
   */
  public long salvageFrom(Abi otherAbi, ByteBuffer otherMemory) {
    int size = otherMemory.remaining() - (memoryFor(MIN_SIZE) - MIN_SIZE);
    return Recovery.salvage(otherAbi, size, otherMemory, entries);
  }
}
