package org.alogfs.internal.core;

import java.util.function.Consumer;
import org.alogfs.driver.Abi;
import org.alogfs.driver.EntryLayout;
import org.jspecify.annotations.Nullable;

/** Finds the intact entries in a damaged ring, stepping over whatever fails its checksum. */
final class Salvage {
  private static final long IMPOSSIBLE_POSITION = 1L << 62;

  /** How many entries in a row may be damaged before the ledger is given up on. */
  private static final int LONGEST_GAP = 4096;

  private final RingMemory memory;
  private final StagedEntry entry;
  private @Nullable Ledger ledger;
  private long nextSlot;
  private long endSlot;
  private long reach;

  Salvage(Abi abi, RingMemory memory) {
    this.memory = memory;
    this.entry = new StagedEntry(abi);
  }

  /** Takes uids and sequence numbers from the ring's ledger, where that is whole. */
  void consult(Ledger ringsLedger) {
    ledger = ringsLedger;
    endSlot = memory.state(RingMemory.WRITTEN) + 1;
    nextSlot = Math.max(ledger.earliestBefore(endSlot), ledger.state(Ledger.OLDEST));
    reach = memory.size();
  }

  private void findOrigin(long end) {
    entry.guessOrigin();
    for (long slot = nextSlot;
        ledger != null && slot < endSlot && slot - nextSlot < reach;
        slot++) {
      if (ledger.end(slot) == (int) end) {
        entry.uid = ledger.uid(slot);
        entry.sequence = ledger.sequence(slot);
        nextSlot = slot + 1;
        reach = LONGEST_GAP;
        return;
      }
    }
    // Search less far after each miss, or a ruined ledger would cost a full search for every entry.
    reach = Math.max(1, reach / 2);
  }

  boolean hasSaneState() {
    long head = memory.state(RingMemory.HEAD);
    long tail = memory.state(RingMemory.TAIL);
    if (head < 0 || head > tail || tail - head >= memory.size() || tail >= IMPOSSIBLE_POSITION) {
      return false;
    }
    return tail > 0 || !holdsTwoEntries();
  }

  /** Tells a zeroed state from a new ring: a kill in the first write leaves one entry at most. */
  private boolean holdsTwoEntries() {
    long end = 3L * EntryLayout.MAX_ENTRY_SIZE;
    long first = nextIntact(0, end);
    return first < end && nextIntact(first + entry.storedLength(), end) < end;
  }

  /** Visits them oldest first, and returns their number. */
  long forEachEntry(Consumer<StagedEntry> action) {
    boolean sane = hasSaneState();
    long position = sane ? memory.state(RingMemory.HEAD) : oldestEntry();
    long end = sane ? memory.state(RingMemory.TAIL) : position + memory.size();
    long found = 0;
    while ((position = nextIntact(position, end)) < end) {
      position += entry.storedLength();
      found++;
      findOrigin(position);
      action.accept(entry);
    }
    return found;
  }

  /** With the head lost, only the timestamps tell where the ring starts. */
  private long oldestEntry() {
    long oldest = 0;
    long oldestTime = Long.MAX_VALUE;
    long end = (long) memory.size() + EntryLayout.MAX_ENTRY_SIZE;
    long position = 0;
    while ((position = nextIntact(position, end)) < memory.size()) {
      if (entry.epochNanos() < oldestTime) {
        oldest = position;
        oldestTime = entry.epochNanos();
      }
      position += entry.storedLength();
    }
    return oldest;
  }

  private long nextIntact(long from, long end) {
    long position = from;
    while (position < end && !entry.loadIfIntact(memory, position, end)) {
      position++;
    }
    return position;
  }
}
