package org.alogfs.internal.core;

import java.nio.ByteBuffer;
import org.alogfs.driver.Abi;

/** Finds the ring that an earlier process left in memory, at whatever instant that one ended. */
public final class Recovery {
  private Recovery() {}

  /**
   * Returns the ring that this memory holds, without its ledger: an empty one if it is all zeros.
   * Every entry's checksum is verified, and nothing is written.
   */
  public static EntryRing verify(Abi abi, ByteBuffer memory) throws Damage {
    EntryRing ring = new EntryRing(abi, memory, true);
    if (!new Salvage(abi, ring.memory).hasSaneState()) {
      throw new Damage("its head and tail are impossible");
    }
    Cursor tail = ring.tail;
    long end = ring.memory.state(RingMemory.TAIL);
    ring.head.position = ring.memory.state(RingMemory.HEAD);
    tail.position = ring.head.position;
    StagedEntry entry = new StagedEntry(abi);
    while (tail.position < end) {
      if (!entry.loadIfIntact(ring.memory, tail.position, end)) {
        throw new Damage("entry " + (tail.index + 1) + " fails its checksum");
      }
      tail.pass(entry.storedLength());
    }
    // A kill can leave the count one behind the tail.
    ring.head.index = Math.max(0, ring.memory.state(RingMemory.WRITTEN) - tail.index);
    tail.index += ring.head.index;
    ring.head.lost = Math.max(0, ring.memory.state(RingMemory.OVERWRITTEN));
    return ring;
  }

  /**
   * Gives a verified ring the ledger that follows it in this memory, and fills in each slot that is
   * blank or damaged from the entry itself. That is also all that migrating a ring without a ledger
   * takes, so a migration that was killed can simply be repeated. Returns how many it filled in.
   */
  public static long adoptLedger(EntryRing ring, ByteBuffer whole) {
    Ledger ledger = ring.attachLedger(whole);
    long entries = ring.tail.index - ring.head.index;
    ring.tail.index = Math.max(entries, tailIndex(ring));
    ring.head.index = ring.tail.index - entries;
    ring.publishAll();
    long before = ring.head.index - 1;
    if (ledger.end(before) != (int) ring.head.position || ledger.sequence(before) < 0) {
      ledger.put(before, 0, 0, ring.head.position);
      ledger.setState(Ledger.KNOWN, ring.head.index);
    }
    long filled = 0;
    StagedEntry entry = new StagedEntry(ring.abi);
    Cursor at = new Cursor();
    for (at.moveTo(ring.head.position, ring.head.index); at.index < ring.tail.index; ) {
      long previous = ledger.sequence(at.index - 1);
      int length = ring.storedLengthAt(at);
      if (ledger.end(at.index) != (int) (at.position + length)) {
        entry.load(ring.memory, at.position);
        entry.guessOrigin();
        ledger.put(
            at.index, Math.max(entry.sequence, previous + 1), entry.uid, at.position + length);
        filled++;
      } else if (ledger.sequence(at.index) <= previous) {
        ledger.put(at.index, previous + 1, ledger.uid(at.index), at.position + length);
      }
      at.pass(length);
    }
    long payloads = ring.bytesAfter(ring.head) - entries * ring.abi.storedHeaderSize();
    ledger.setState(Ledger.BYTES, Math.max(payloads, ledger.state(Ledger.BYTES)));
    return filled;
  }

  /** Returns the ring with a ledger that a process left, taking its word for the entries. */
  public static EntryRing inherit(Abi abi, int size, ByteBuffer whole, boolean checksummed) {
    EntryRing ring = new EntryRing(abi, whole.slice(0, EntryRing.memoryFor(size)), checksummed);
    Ledger ledger = ring.attachLedger(whole);
    ring.tail.position = ring.memory.state(RingMemory.TAIL);
    ring.tail.index = tailIndex(ring);
    ring.seek(ring.head, ledger.state(Ledger.OLDEST));
    ring.head.lost = ring.memory.state(RingMemory.OVERWRITTEN);
    ring.publishAll();
    return ring;
  }

  /** A slot is written before the tail moves, so it tells whether the count is one behind. */
  private static long tailIndex(EntryRing ring) {
    long count = ring.memory.state(RingMemory.WRITTEN);
    int end = (int) ring.tail.position;
    boolean behind = ring.ledger().end(count - 1) != end && ring.ledger().end(count) == end;
    return behind ? count + 1 : count;
  }

  /**
   * Appends every intact entry in the memory of a checksummed ring, which may be damaged or of
   * another size or ABI, and is only read. Returns how many it found; the newest that fit stay.
   *
   * @param memory the other ring's, followed by its ledger if it has one
   */
  public static long salvage(Abi abi, int size, ByteBuffer memory, EntryRing into) {
    int ringBytes = EntryRing.memoryFor(size);
    RingMemory other = new RingMemory(memory.slice(memory.position(), ringBytes));
    Salvage salvage = new Salvage(abi, other);
    if (memory.remaining() > ringBytes) {
      salvage.consult(
          new Ledger(memory.slice(memory.position() + ringBytes, Ledger.memoryFor(size)), size));
    }
    StagedEntry converted = new StagedEntry(into.abi);
    return salvage.forEachEntry(
        found -> {
          converted.convert(found);
          converted.sequence = Math.max(found.sequence, into.lastSequence() + 1);
          into.append(converted);
        });
  }
}
