package org.alogfs.internal.adb.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A message: six little-endian u32s, and then its data.
 *
 * <pre>
 * | command | first | second | length of data | sum of its bytes | ~command | data...
 * </pre>
 */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared, and copies would cost.
record AdbMessage(Kind kind, int first, int second, byte[] data) {
  private static final int HEADER_BYTES = 24;

  /** The four letters of each name are its command. */
  enum Kind {
    CNXN,
    AUTH,
    OPEN,
    OKAY,
    WRTE,
    CLSE;

    final int command = name().chars().reduce(0, (word, letter) -> word >>> 8 | letter << 24);
  }

  AdbMessage(Kind kind, int first, int second) {
    this(kind, first, second, new byte[0]);
  }

  /** Refuses data above the limit before reading any of it. */
  static AdbMessage read(InputStream in, int maxData) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(readFully(in, HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    Kind kind = kindOf(header.getInt());
    int first = header.getInt();
    int second = header.getInt();
    int length = header.getInt();
    int sum = header.getInt();
    if (header.getInt() != ~kind.command) {
      throw new ProtocolException("a message's header is damaged");
    }
    if (length < 0 || length > maxData) {
      throw new ProtocolException("a message has over " + maxData + " bytes of data");
    }
    byte[] data = readFully(in, length);
    // Since version 0x01000001, a peer may send zero in place of the sum.
    if (sum != 0 && sum != sumOf(data)) {
      throw new ProtocolException("a message's data does not match its sum");
    }
    return new AdbMessage(kind, first, second, data);
  }

  byte[] toBytes() {
    ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + data.length).order(ByteOrder.LITTLE_ENDIAN);
    out.putInt(kind.command).putInt(first).putInt(second);
    return out.putInt(data.length).putInt(sumOf(data)).putInt(~kind.command).put(data).array();
  }

  /** Returns the data without the NUL that ends a service's name or a key. */
  String text() {
    boolean hasNul = data.length > 0 && data[data.length - 1] == 0;
    return new String(data, 0, data.length - (hasNul ? 1 : 0), UTF_8);
  }

  private static Kind kindOf(int command) throws ProtocolException {
    for (Kind kind : Kind.values()) {
      if (kind.command == command) {
        return kind;
      }
    }
    throw new ProtocolException("what it sent is not adb's protocol");
  }

  private static byte[] readFully(InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return bytes;
  }

  private static int sumOf(byte[] data) {
    int sum = 0;
    for (byte each : data) {
      sum += each & 0xff;
    }
    return sum;
  }
}
