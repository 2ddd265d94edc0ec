package org.alogfs.internal.entry;

import static org.alogfs.driver.EntryLayout.LENGTH_OFFSET;
import static org.alogfs.driver.EntryLayout.NANOS_OFFSET;
import static org.alogfs.driver.EntryLayout.PID_OFFSET;
import static org.alogfs.driver.EntryLayout.SECONDS_OFFSET;
import static org.alogfs.driver.EntryLayout.TID_OFFSET;
import static org.alogfs.driver.EntryLayout.V2_HEADER_SIZE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.OptionalInt;
import org.alogfs.client.LogEntry;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.protocol.PacketLayout;

/**
 * A header of any version, and its payload. All start with {@link EntryLayout}'s 20 bytes.
 *
 * <pre>
 * version 2, the driver's   | 20 bytes | uid    |
 * version 3, logd's         | 20 bytes | log id |
 * version 4, logd's         | 20 bytes | log id | uid |
 * </pre>
 */
public final class BinaryEntry implements Entry {

  public static final int NANOS_PER_SECOND = 1_000_000_000;

  private final ByteBuffer bytes;
  private final boolean fromLogd;

  /**
   * Takes over an array of exactly one entry. Only a 24-byte header needs to be told whose it is.
   */
  public BinaryEntry(byte[] bytes, boolean fromLogd) {
    this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    this.fromLogd =
        headerSize() == V2_HEADER_SIZE ? fromLogd : headerSize() == PacketLayout.V4_HEADER_SIZE;
  }

  public static BinaryEntry of(LogEntry fromNode) {
    return new BinaryEntry(fromNode.toBytes(), false);
  }

  /** Returns this entry with its 24-byte header read as version 3. */
  public BinaryEntry asVersion3() {
    return new BinaryEntry(bytes.array(), true);
  }

  public int headerSize() {
    return bytes.capacity() - bytes.getChar(LENGTH_OFFSET);
  }

  public int size() {
    return bytes.capacity();
  }

  @Override
  public Stamp stamp() {
    long nanos = epochNanos();
    return Stamp.instant(nanos / NANOS_PER_SECOND, (int) (nanos % NANOS_PER_SECOND));
  }

  /**
   * logd does not check the time that a sender gives, so the nanoseconds may come to more than a
   * second.
   */
  public long epochNanos() {
    return Integer.toUnsignedLong(bytes.getInt(SECONDS_OFFSET)) * NANOS_PER_SECOND
        + Integer.toUnsignedLong(bytes.getInt(NANOS_OFFSET));
  }

  @Override
  public int pid() {
    return bytes.getInt(PID_OFFSET);
  }

  @Override
  public int tid() {
    return bytes.getInt(TID_OFFSET);
  }

  @Override
  public OptionalInt uid() {
    int offset = fromLogd ? PacketLayout.UID_OFFSET : EntryLayout.EUID_OFFSET;
    return offset < headerSize() ? OptionalInt.of(bytes.getInt(offset)) : OptionalInt.empty();
  }

  public OptionalInt logId() {
    return fromLogd
        ? OptionalInt.of(bytes.getInt(PacketLayout.LOG_ID_OFFSET))
        : OptionalInt.empty();
  }

  /** Returns a copy. */
  public byte[] payload() {
    return Arrays.copyOfRange(bytes.array(), headerSize(), size());
  }

  /** Returns a copy of the header and payload. */
  public byte[] toBytes() {
    return bytes.array().clone();
  }
}
