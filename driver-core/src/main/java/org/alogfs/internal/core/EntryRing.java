package org.alogfs.internal.core;

import java.nio.ByteBuffer;
import org.alogfs.driver.Abi;

/**
 * The entries of one log, oldest at the head. Hand it to one {@link Log}, whose lock then guards
 * it.
 *
 * <pre>
 *   +---------+-----------+---------+------------+---------+
 *   | ..entry | entry     | (free)  | entry      | entry.. |
 *   +---------+-----------+---------+------------+---------+
 *                         ^ tail    ^ head        wraps, even within a header
 * </pre>
 *
 * <p>A write moves the head, then stores the bytes, then moves the tail. So at every instant the
 * memory holds whole entries from head to tail, and a ring in a mapped file survives its process.
 */
public final class EntryRing {
  static final long NANOS_PER_SECOND = 1_000_000_000L;

  private final Abi abi;
  private final RingMemory memory;
  private final boolean checksummed;
  private final Cursor head = new Cursor();
  private final Cursor tail = new Cursor();

  private EntryRing(Abi abi, ByteBuffer memory, boolean checksummed) {
    this.abi = abi;
    this.memory = new RingMemory(memory);
    this.checksummed = checksummed;
  }

  /** Returns how much memory a ring of this size needs. */
  public static int memoryFor(int size) {
    return RingMemory.STATE_SIZE + RingMemory.checkSize(size);
  }

  /** Returns an empty ring in memory of {@link #memoryFor} bytes, which cannot be resumed. */
  public static EntryRing create(Abi abi, ByteBuffer memory) {
    return new EntryRing(abi, memory, false);
  }

  /**
   * Returns the ring that this memory holds: an empty one if it is all zeros, else what an earlier
   * resumed ring left there. Entries carry checksums, and all are verified now.
   *
   * @throws Damage with the memory unchanged; see {@link #salvageFrom}
   */
  public static EntryRing resume(Abi abi, ByteBuffer memory) throws Damage {
    EntryRing ring = new EntryRing(abi, memory, true);
    ring.restore();
    return ring;
  }

  /**
   * Appends every intact entry in the memory of a resumable ring, which may be damaged or of
   * another size or ABI, and is only read. Returns how many it found; the newest that fit stay.
   */
  public long salvageFrom(Abi otherAbi, ByteBuffer otherMemory) {
    StagedEntry converted = new StagedEntry(abi);
    return new Salvage(otherAbi, new RingMemory(otherMemory))
        .forEachEntry(
            found -> {
              converted.convert(found);
              append(converted);
            });
  }

  private void restore() throws Damage {
    if (!new Salvage(abi, memory).hasSaneState()) {
      throw new Damage("its head and tail are impossible");
    }
    long end = memory.state(RingMemory.TAIL);
    head.position = memory.state(RingMemory.HEAD);
    tail.position = head.position;
    StagedEntry entry = new StagedEntry(abi);
    while (tail.position < end) {
      if (!entry.loadIfIntact(memory, tail.position, end)) {
        throw new Damage("entry " + (tail.index + 1) + " fails its checksum");
      }
      tail.pass(entry.storedLength());
    }
    // A kill can leave the count one behind the tail.
    head.index = Math.max(0, memory.state(RingMemory.WRITTEN) - tail.index);
    tail.index += head.index;
    head.lost = Math.max(0, memory.state(RingMemory.OVERWRITTEN));
  }

  Abi abi() {
    return abi;
  }

  int size() {
    return memory.size();
  }

  RingMemory memory() {
    return memory;
  }

  Cursor head() {
    return head;
  }

  Cursor tail() {
    return tail;
  }

  int bytesAfter(Cursor cursor) {
    return (int) (tail.position - cursor.position);
  }

  int storedLengthAt(Cursor cursor) {
    return abi.storedHeaderSize() + memory.unsignedShortAt(cursor.position);
  }

  boolean wouldLap(long position, int storedLength) {
    return tail.position - position + storedLength >= size();
  }

  /** The driver's overwrite rule, the same for the head and for each reader. */
  boolean makeRoom(Cursor cursor, int storedLength) {
    if (!wouldLap(cursor.position, storedLength)) {
      return false;
    }
    long goal = cursor.position + storedLength;
    while (cursor.position < goal) {
      cursor.pass(storedLengthAt(cursor));
      cursor.lost++;
    }
    return true;
  }

  void append(StagedEntry entry) {
    int storedLength = entry.storedLength();
    if (checksummed) {
      entry.seal();
    }
    if (makeRoom(head, storedLength)) {
      memory.publish(RingMemory.HEAD, head.position);
      memory.publish(RingMemory.OVERWRITTEN, head.lost);
    }
    entry.storeAt(memory, tail.position);
    tail.pass(storedLength);
    memory.publish(RingMemory.TAIL, tail.position);
    memory.publish(RingMemory.WRITTEN, tail.index);
  }

  void flush() {
    head.moveTo(tail.position, tail.index);
    memory.publish(RingMemory.HEAD, head.position);
  }
}
