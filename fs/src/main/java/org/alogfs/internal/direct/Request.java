package org.alogfs.internal.direct;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import org.alogfs.internal.direct.Wire.FileIn;
import org.alogfs.internal.direct.Wire.InHeader;
import org.alogfs.internal.direct.Wire.WriteIn;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.fs.Requester;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.shared.SharedLongs;

/**
 * The request being served. One buffer is reused for all, so nothing here outlives the next. It is
 * in the shared state, so that there is no instant at which only this JVM knows of a request.
 */
final class Request {
  private final ByteBuffer bytes;
  private final ByteBuffer payload;
  private final long address;
  private final Requester requester = new Requester();

  /**
   * The memory has room for the largest ioctl argument or extended attribute, which we only refuse.
   */
  Request(ByteBuffer memory) {
    bytes = memory;
    payload = memory.duplicate();
    address = Linux.addressOf(memory);
    Linux.pin(memory, InHeader.BYTES + WriteIn.BYTES + Engine.MAX_TRANSFER);
  }

  /** Returns the next request's length, or a negated errno. */
  int receive(FuseConnection connection) {
    bytes.putLong(InHeader.UNIQUE, 0);
    return connection.receive(address, bytes.capacity());
  }

  /** Copies as much of its start as the target holds. */
  void copyTo(ByteBuffer target) {
    copy(bytes, target, target.capacity());
  }

  void copyFrom(ByteBuffer source) {
    copy(source, bytes, source.capacity());
  }

  /** The unique goes last, since it is what says that a request is there. */
  private static void copy(ByteBuffer source, ByteBuffer target, int length) {
    SharedLongs fields = new SharedLongs(target);
    fields.publish(InHeader.UNIQUE, 0);
    target.put(0, source, 0, InHeader.UNIQUE);
    target.put(InHeader.NODE_ID, source, InHeader.NODE_ID, length - InHeader.NODE_ID);
    fields.publish(InHeader.UNIQUE, source.getLong(InHeader.UNIQUE));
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
