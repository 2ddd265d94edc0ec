package org.alogfs.internal.direct;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import org.alogfs.internal.direct.Wire.FileIn;
import org.alogfs.internal.direct.Wire.InHeader;
import org.alogfs.internal.direct.Wire.WriteIn;
import org.alogfs.internal.fs.Requester;
import org.alogfs.internal.linux.Linux;

/** The request being served. One buffer is reused for all, so nothing here outlives the next. */
final class Request {
  /** Room for the largest ioctl argument or extended attribute, which we only refuse. */
  private static final int CAPACITY = 68 << 10;

  private final ByteBuffer bytes = Linux.allocate(CAPACITY);
  private final ByteBuffer payload = bytes.duplicate();
  private final long address = Linux.addressOf(bytes);
  private final Requester requester = new Requester();

  /** Returns the next request's length, or a negated errno. */
  int receive(Connection connection) {
    return connection.receive(address, CAPACITY);
  }

  int opcode() {
    return bytes.getInt(InHeader.OPCODE);
  }

  long unique() {
    return bytes.getLong(InHeader.UNIQUE);
  }

  long nodeId() {
    return bytes.getLong(InHeader.NODE_ID);
  }

  Requester requester() {
    return requester.set(
        bytes.getInt(InHeader.PID), bytes.getInt(InHeader.UID), bytes.getInt(InHeader.GID));
  }

  int intAt(int offset) {
    return bytes.getInt(InHeader.BYTES + offset);
  }

  long longAt(int offset) {
    return bytes.getLong(InHeader.BYTES + offset);
  }

  long handleNumber() {
    return longAt(FileIn.FH);
  }

  /** Returns a body that is one name and its NUL. */
  String name() {
    byte[] name = new byte[bytes.getInt(InHeader.LENGTH) - InHeader.BYTES - 1];
    bytes.get(InHeader.BYTES, name);
    return new String(name, ISO_8859_1);
  }

  ByteBuffer writtenBytes() {
    int start = InHeader.BYTES + WriteIn.BYTES;
    return payload.limit(start + intAt(WriteIn.SIZE)).position(start);
  }
}
