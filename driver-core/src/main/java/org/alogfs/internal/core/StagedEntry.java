package org.alogfs.internal.core;

import static org.alogfs.driver.EntryLayout.EUID_OFFSET;
import static org.alogfs.driver.EntryLayout.HEADER_SIZE_OFFSET;
import static org.alogfs.driver.EntryLayout.LENGTH_OFFSET;
import static org.alogfs.driver.EntryLayout.MAX_PAYLOAD;
import static org.alogfs.driver.EntryLayout.NANOS_OFFSET;
import static org.alogfs.driver.EntryLayout.PID_OFFSET;
import static org.alogfs.driver.EntryLayout.SECONDS_OFFSET;
import static org.alogfs.driver.EntryLayout.TID_OFFSET;
import static org.alogfs.driver.EntryLayout.V1_HEADER_SIZE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.alogfs.driver.Abi;
import org.alogfs.driver.EntryLayout;

/**
 * One entry in its stored form, in one piece, on its way into or out of a ring.
 *
 * <p>A reader's hdr_size follows from its version, so the stored field is free to hold a checksum.
 */
final class StagedEntry {
  static final long NANOS_PER_SECOND = 1_000_000_000L;

  /** What an ABI 1 entry with no ledger has for a uid: it belongs to nobody. */
  private static final int UNKNOWN_EUID = -1;

  private static final int CHECKSUM_OFFSET = HEADER_SIZE_OFFSET;

  private final byte[] bytes = new byte[EntryLayout.MAX_ENTRY_SIZE];
  private final ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  private final CRC32 crc = new CRC32();
  private final int headerSize;

  // These two go in the ledger.
  int uid;
  long sequence;

  StagedEntry(Abi abi) {
    headerSize = abi.storedHeaderSize();
  }

  int payloadLength() {
    return fields.getChar(LENGTH_OFFSET);
  }

  int storedLength() {
    return headerSize + payloadLength();
  }

  /**
   * For an entry with no ledger slot: its time stands in for the sequence number, being nearly in
   * the order of arrival.
   */
  void guessOrigin() {
    uid = headerSize > EUID_OFFSET ? fields.getInt(EUID_OFFSET) : UNKNOWN_EUID;
    sequence = epochNanos();
  }

  long epochNanos() {
    return Integer.toUnsignedLong(fields.getInt(SECONDS_OFFSET)) * NANOS_PER_SECOND
        + fields.getInt(NANOS_OFFSET);
  }

  void compose(int pid, int tid, int euid, long epochNanos, ByteBuffer payload, int length) {
    fields.putChar(LENGTH_OFFSET, (char) length);
    fields.putChar(CHECKSUM_OFFSET, (char) 0);
    fields.putInt(PID_OFFSET, pid);
    fields.putInt(TID_OFFSET, tid);
    fields.putInt(SECONDS_OFFSET, (int) Math.floorDiv(epochNanos, NANOS_PER_SECOND));
    fields.putInt(NANOS_OFFSET, (int) Math.floorMod(epochNanos, NANOS_PER_SECOND));
    // On ABI 1 the payload starts here, and covers it.
    fields.putInt(EUID_OFFSET, euid);
    uid = euid;
    payload.get(bytes, headerSize, length);
  }

  /** Takes over an entry that may be of the other ABI. */
  void convert(StagedEntry other) {
    System.arraycopy(other.bytes, 0, bytes, 0, V1_HEADER_SIZE);
    uid = other.uid;
    fields.putInt(EUID_OFFSET, uid);
    System.arraycopy(other.bytes, other.headerSize, bytes, headerSize, other.payloadLength());
  }

  void seal() {
    fields.putChar(CHECKSUM_OFFSET, checksum());
  }

  void storeAt(RingMemory memory, long position) {
    memory.copyIn(position, bytes, storedLength());
  }

  void load(RingMemory memory, long position) {
    memory.copyOut(position, bytes, headerSize + memory.unsignedShortAt(position));
  }

  /** Loads from memory that is not trusted. Returns whether a sealed entry ends by the limit. */
  boolean loadIfIntact(RingMemory memory, long position, long limit) {
    int length = memory.unsignedShortAt(position);
    if (length == 0 || length > MAX_PAYLOAD || position + headerSize + length > limit) {
      return false;
    }
    load(memory, position);
    char stored = fields.getChar(CHECKSUM_OFFSET);
    return Integer.toUnsignedLong(fields.getInt(NANOS_OFFSET)) < NANOS_PER_SECOND
        && stored == checksum();
  }

  /** Gives the entry to a reader whose header has this size. */
  void deliver(ByteBuffer target, int readerHeaderSize) {
    int sizeField = readerHeaderSize == V1_HEADER_SIZE ? 0 : readerHeaderSize;
    fields.putChar(HEADER_SIZE_OFFSET, (char) sizeField);
    target.put(bytes, 0, Math.min(headerSize, readerHeaderSize));
    if (readerHeaderSize > headerSize) {
      target.putInt(uid);
    }
    target.put(bytes, headerSize, payloadLength());
  }

  void copyPayload(ByteBuffer target, int offset) {
    target.put(offset, bytes, headerSize, payloadLength());
  }

  /** The low half of the CRC-32 of the entry, taken with zero in the checksum's place. */
  private char checksum() {
    fields.putChar(CHECKSUM_OFFSET, (char) 0);
    crc.reset();
    crc.update(bytes, 0, storedLength());
    return (char) crc.getValue();
  }
}
