package org.alogfs.internal.logd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.protocol.DatagramLayout;
import org.alogfs.internal.protocol.LogIds;

/** Parses a {@link DatagramLayout}. One object is reused for all, so that none allocates. */
final class Datagram {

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
    isOurs = length > 0 && memory.get(at) == DatagramLayout.OUR_MARK;
    int header = isOurs ? DatagramLayout.OUR_HEADER_SIZE : DatagramLayout.ANDROID_HEADER_SIZE;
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
    int most = isOurs ? EntryLayout.MAX_PAYLOAD : DatagramLayout.ANDROID_MAX_PAYLOAD;
    payload.limit(start + Math.min(length - header, most)).position(start);
    return isOurs ? LogIds.hasNode(logId) : logId < LogIds.KERNEL;
  }

  /** Returns how many entries its writer says that it has dropped, if this is such a report. */
  int reportedDrops() {
    return logId == LogIds.EVENTS ? DropReport.count(payload) : 0;
  }
}
