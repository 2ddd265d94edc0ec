package org.alogfs.internal.logd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.alogfs.driver.EntryLayout;

/**
 * What is sent to logdw: Android's form, little-endian, or our own of docs/protocol.md.
 *
 * <pre>
 * Android's:  | u8 log | u16 tid | u32 sec | u32 nsec | payload
 * Ours:       | 0xAF | u8 log | u16 0 | u32 tid | u32 sec | u32 nsec | payload
 * </pre>
 *
 * One object is moved from datagram to datagram.
 */
final class Datagram {
  static final int LONGEST = 16 + EntryLayout.MAX_PAYLOAD;

  /** Android's form holds eight bytes less than a write to a node. */
  static final int ANDROID_MAX_PAYLOAD = 4068;

  private static final byte OURS = (byte) 0xAF;
  private static final int OUR_HEADER = LONGEST - EntryLayout.MAX_PAYLOAD;
  private static final int ANDROID_HEADER = 11;
  private static final long NANOS_PER_SECOND = 1_000_000_000;

  private final ByteBuffer memory;

  /** From its position to its limit. */
  final ByteBuffer payload;

  boolean isOurs;
  int logId;
  int tid;
  long epochNanos;

  Datagram(ByteBuffer memory) {
    this.memory = memory.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    this.payload = memory.duplicate().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns false if these bytes are no entry. */
  boolean parse(int at, int length) {
    isOurs = length > 0 && memory.get(at) == OURS;
    int header = isOurs ? OUR_HEADER : ANDROID_HEADER;
    if (length <= header || (isOurs && memory.getShort(at + 2) != 0)) {
      return false;
    }
    logId = memory.get(isOurs ? at + 1 : at) & 0xff;
    tid = isOurs ? memory.getInt(at + 4) : memory.getChar(at + 1);
    int start = at + header;
    // Readers rely on nanoseconds below a second, so more than that are carried.
    epochNanos =
        Integer.toUnsignedLong(memory.getInt(start - 8)) * NANOS_PER_SECOND
            + Integer.toUnsignedLong(memory.getInt(start - 4));
    int most = isOurs ? EntryLayout.MAX_PAYLOAD : ANDROID_MAX_PAYLOAD;
    payload.limit(start + Math.min(length - header, most)).position(start);
    return logId < (isOurs ? LogTable.FIRST_WITHOUT_NODE : LogTable.KERNEL);
  }
}
