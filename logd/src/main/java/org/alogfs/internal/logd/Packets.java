package org.alogfs.internal.logd;

import java.nio.ByteBuffer;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.core.Follower;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.MessageBatch;
import org.alogfs.internal.protocol.PacketLayout;

/** Entries in {@link PacketLayout}, gathered for one send. All readers share it, one at a time. */
final class Packets {
  static final int CAPACITY = 64;

  private static final int PLACE_BYTES = 4160;

  private final ByteBuffer memory = Linux.allocate(MessageBatch.memoryFor(CAPACITY, PLACE_BYTES));
  private final MessageBatch batch = new MessageBatch(memory, CAPACITY, PLACE_BYTES);
  private final long[] places = new long[CAPACITY];
  private int count;
  private int header;
  private long lost;

  /** The first packet tells of this many lost entries. */
  void begin(boolean extended, long lostBefore) {
    count = 0;
    header = extended ? PacketLayout.EXTENDED_HEADER_SIZE : PacketLayout.V4_HEADER_SIZE;
    lost = lostBefore;
  }

  int count() {
    return count;
  }

  /** Returns the sequence number to go on from if this packet is the first not to be sent. */
  long placeBefore(int index) {
    return places[index];
  }

  void add(Follower entry, int logId) {
    int at = start(entry.payloadLength(), entry.sequence());
    memory.putInt(at + EntryLayout.PID_OFFSET, entry.pid());
    memory.putInt(at + EntryLayout.TID_OFFSET, entry.tid());
    memory.putInt(at + EntryLayout.SECONDS_OFFSET, entry.seconds());
    memory.putInt(at + EntryLayout.NANOS_OFFSET, entry.nanos());
    memory.putInt(at + PacketLayout.LOG_ID_OFFSET, logId);
    memory.putInt(at + PacketLayout.UID_OFFSET, entry.uid());
    entry.copyPayload(memory, at + header);
  }

  /**
   * Returns a view of an entry's extended packet, which is good until the next call on this object.
   */
  ByteBuffer encode(Follower entry, int logId) {
    begin(true, 0);
    add(entry, logId);
    return memory.slice(batch.offset(0), header + entry.payloadLength());
  }

  /** Adds a copy of what {@link #encode} gave. */
  void addCopy(ByteBuffer packet) {
    int at = batch.offset(count);
    memory.put(at, packet, 0, packet.limit());
    start(packet.limit() - header, memory.getLong(at + PacketLayout.SEQUENCE_OFFSET));
  }

  void addMark(long sequence) {
    int at = start(0, sequence);
    for (int field = EntryLayout.PID_OFFSET;
        field < PacketLayout.V4_HEADER_SIZE;
        field += Integer.BYTES) {
      memory.putInt(at + field, 0);
    }
  }

  /** Returns how many the socket took, or a negated errno if none. */
  int send(int fd) {
    return count == 0 ? 0 : batch.send(fd, count);
  }

  private int start(int payloadLength, long sequence) {
    int at = batch.offset(count);
    memory.putChar(at + EntryLayout.LENGTH_OFFSET, (char) payloadLength);
    memory.putChar(at + EntryLayout.HEADER_SIZE_OFFSET, (char) header);
    // With the plain header, the payload covers these two.
    memory.putInt(
        at + PacketLayout.LOST_OFFSET, count == 0 ? (int) Math.min(lost, Integer.MAX_VALUE) : 0);
    memory.putLong(at + PacketLayout.SEQUENCE_OFFSET, sequence);
    batch.prepareToSend(count, header + payloadLength);
    places[count++] = payloadLength == 0 ? sequence : sequence - 1;
    return at;
  }
}
