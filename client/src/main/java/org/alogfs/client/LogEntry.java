package org.alogfs.client;

import static org.alogfs.driver.EntryLayout.EUID_OFFSET;
import static org.alogfs.driver.EntryLayout.HEADER_SIZE_OFFSET;
import static org.alogfs.driver.EntryLayout.LENGTH_OFFSET;
import static org.alogfs.driver.EntryLayout.MAX_PAYLOAD;
import static org.alogfs.driver.EntryLayout.NANOS_OFFSET;
import static org.alogfs.driver.EntryLayout.PID_OFFSET;
import static org.alogfs.driver.EntryLayout.SECONDS_OFFSET;
import static org.alogfs.driver.EntryLayout.TID_OFFSET;
import static org.alogfs.driver.EntryLayout.V1_HEADER_SIZE;
import static org.alogfs.driver.EntryLayout.V2_HEADER_SIZE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.OptionalInt;

/** One entry, as it was read. Immutable. */
public final class LogEntry {
  private static final int NANOS_PER_SECOND = 1_000_000_000;

  private final ByteBuffer bytes;

  /** Takes over the array, which holds exactly one entry. */
  LogEntry(byte[] bytes) {
    this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  }

  /**
   * Copies the buffer's remaining bytes, which are what one read gave.
   *
   * @throws IllegalArgumentException if they are not exactly one entry
   */
  public static LogEntry of(ByteBuffer read) {
    byte[] bytes = new byte[read.remaining()];
    read.get(read.position(), bytes);
    LogEntry entry = new LogEntry(bytes);
    if (bytes.length < V1_HEADER_SIZE || lengthAt(entry.bytes, 0) != bytes.length) {
      throw new IllegalArgumentException("these " + bytes.length + " bytes are not one entry");
    }
    return entry;
  }

  /** Returns the length of the entry whose header is here, or -1 if no driver would write that. */
  static int lengthAt(ByteBuffer buffer, int at) {
    int payload = buffer.getChar(at + LENGTH_OFFSET);
    int header = buffer.getChar(at + HEADER_SIZE_OFFSET);
    int nanos = buffer.getInt(at + NANOS_OFFSET);
    boolean possible =
        payload > 0
            && payload <= MAX_PAYLOAD
            && (header == 0 || header == V2_HEADER_SIZE)
            && nanos >= 0
            && nanos < NANOS_PER_SECOND;
    return possible ? Math.max(header, V1_HEADER_SIZE) + payload : -1;
  }

  public int pid() {
    return bytes.getInt(PID_OFFSET);
  }

  public int tid() {
    return bytes.getInt(TID_OFFSET);
  }

  /** Returns seconds since the epoch. The field is taken as unsigned, so it lasts until 2106. */
  public long seconds() {
    return Integer.toUnsignedLong(bytes.getInt(SECONDS_OFFSET));
  }

  public int nanos() {
    return bytes.getInt(NANOS_OFFSET);
  }

  public long epochNanos() {
    return seconds() * NANOS_PER_SECOND + nanos();
  }

  /** Returns the writer's euid, which only a version 2 header has. */
  public OptionalInt uid() {
    return bytes.getChar(HEADER_SIZE_OFFSET) == 0
        ? OptionalInt.empty()
        : OptionalInt.of(bytes.getInt(EUID_OFFSET));
  }

  public int payloadLength() {
    return bytes.getChar(LENGTH_OFFSET);
  }

  /** Returns a copy, for {@link TextPayload} or {@link EventPayload}. */
  public byte[] payload() {
    return Arrays.copyOfRange(bytes.array(), bytes.capacity() - payloadLength(), bytes.capacity());
  }

  /** Returns a copy of the header and payload. */
  public byte[] toBytes() {
    return bytes.array().clone();
  }
}
