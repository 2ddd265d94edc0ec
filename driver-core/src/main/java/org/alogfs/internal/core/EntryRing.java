package org.alogfs.internal.core;

import java.nio.ByteBuffer;
import org.alogfs.driver.Abi;
import org.jspecify.annotations.Nullable;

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
 *
 * <p>A server's rings have a {@link Ledger} after their memory. Those of the public API do not.
 */
public final class EntryRing {
  final Abi abi;
  final RingMemory memory;
  final boolean checksummed;
  final Cursor head = new Cursor();
  final Cursor tail = new Cursor();
  private final int size;
  private final int headerSize;
  private @Nullable Ledger ledger;

  EntryRing(Abi abi, ByteBuffer memory, boolean checksummed) {
    this.abi = abi;
    this.memory = new RingMemory(memory);
    this.checksummed = checksummed;
    this.size = this.memory.size();
    this.headerSize = abi.storedHeaderSize();
  }

  /** Returns how much memory a ring of this size needs, without a ledger. */
  public static int memoryFor(int size) {
    return RingMemory.STATE_SIZE + RingMemory.checkSize(size);
  }

  public static int memoryWithLedgerFor(int size) {
    return memoryFor(size) + Ledger.memoryFor(size);
  }

  /** Returns an empty ring with no ledger, which cannot be resumed. */
  public static EntryRing create(Abi abi, ByteBuffer memory) {
    return new EntryRing(abi, memory, false);
  }

  /** Returns an empty ring with a ledger, whatever the memory held. */
  public static EntryRing format(Abi abi, int size, ByteBuffer memory, boolean checksummed) {
    EntryRing ring = new EntryRing(abi, memory.slice(0, memoryFor(size)), checksummed);
    Ledger ledger = ring.attachLedger(memory);
    ledger.clearState();
    // Not at 0: the memory may still hold old entries, and recovery takes zeros beside entries for
    // damage.
    ring.head.moveTo(size, 0);
    ring.tail.moveTo(size, 0);
    ledger.put(-1, 0, 0, size);
    ring.publishAll();
    return ring;
  }

  Ledger attachLedger(ByteBuffer whole) {
    Ledger attached = new Ledger(whole.slice(memoryFor(size), Ledger.memoryFor(size)), size);
    ledger = attached;
    return attached;
  }

  Ledger ledger() {
    if (ledger == null) {
      throw new IllegalStateException("this ring has no ledger");
    }
    return ledger;
  }

  public int size() {
    return size;
  }

  long written() {
    return tail.index + (ledger == null ? 0 : ledger.state(Ledger.SHIFT));
  }

  int bytesAfter(Cursor cursor) {
    return (int) (tail.position - cursor.position);
  }

  int storedLengthAt(Cursor cursor) {
    return headerSize + memory.unsignedShortAt(cursor.position);
  }

  /** Puts the cursor before the entry with this index, which the ring holds, or at the tail. */
  void seek(Cursor cursor, long index) {
    cursor.moveTo(tail.position - ((int) tail.position - ledger().end(index - 1)), index);
  }

  /** Puts the cursor before the first entry that arrived after this one. */
  void seekAfter(Cursor cursor, long sequence) {
    seek(cursor, ledger().firstAfter(sequence, head.index, tail.index));
  }

  /** Returns the sequence number of the entry at the cursor; at the tail, one above any. */
  long sequenceAt(Cursor cursor) {
    return cursor.index == tail.index ? Long.MAX_VALUE : ledger().sequence(cursor.index);
  }

  /** Returns the newest entry's sequence number, even if that entry is gone. */
  long lastSequence() {
    return ledger == null ? 0 : ledger.sequence(tail.index - 1);
  }

  /** Counts the entries after this one that have been overwritten, as far as the ledger knows. */
  long overwrittenAfter(long sequence) {
    long from = Math.min(ledger().earliestBefore(tail.index), head.index);
    return head.index - ledger().firstAfter(sequence, from, head.index);
  }

  void load(Cursor cursor, StagedEntry entry) {
    entry.load(memory, cursor.position);
    entry.uid = ledger().uid(cursor.index);
    entry.sequence = ledger().sequence(cursor.index);
  }

  boolean wouldLap(long position, int storedLength) {
    return tail.position - position + storedLength >= size;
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
      publishHead();
    }
    entry.storeAt(memory, tail.position);
    if (ledger != null) {
      ledger.put(tail.index, entry.sequence, entry.uid, tail.position + storedLength);
      ledger.setState(Ledger.BYTES, ledger.state(Ledger.BYTES) + storedLength - headerSize);
    }
    tail.pass(storedLength);
    publishTail();
  }

  void flush() {
    head.moveTo(tail.position, tail.index);
    // Update the ledger first, or after a kill the flushed entries would count as lost.
    if (ledger != null) {
      ledger.setState(Ledger.KNOWN, head.index);
    }
    publishHead();
  }

  void publishAll() {
    publishTail();
    publishHead();
  }

  private void publishHead() {
    if (ledger != null) {
      ledger.setState(Ledger.OLDEST, head.index);
    }
    memory.publish(RingMemory.HEAD, head.position);
    memory.publish(RingMemory.OVERWRITTEN, head.lost);
  }

  private void publishTail() {
    memory.publish(RingMemory.TAIL, tail.position);
    memory.publish(RingMemory.WRITTEN, tail.index);
  }
}
