package org.alogfs.internal.direct;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.alogfs.internal.direct.Wire.NotifyPollWakeupOut;
import org.alogfs.internal.direct.Wire.OutHeader;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.linux.Linux;

/** Builds and sends messages to the kernel, in one reused buffer. Not thread-safe. */
final class Reply {
  private final FuseConnection connection;
  private final ByteBuffer message = Linux.allocate(OutHeader.BYTES + Engine.MAX_TRANSFER);
  private final ByteBuffer body =
      message.slice(OutHeader.BYTES, Engine.MAX_TRANSFER).order(ByteOrder.nativeOrder());
  private final long address = Linux.addressOf(message);

  Reply(FuseConnection connection) {
    this.connection = connection;
    Linux.pin(message, message.capacity());
  }

  /** Returns a zeroed body of this size, a multiple of eight, for {@link #send(long)}. */
  ByteBuffer struct(int size) {
    body.clear().limit(size);
    for (int offset = 0; offset < size; offset += Long.BYTES) {
      body.putLong(offset, 0);
    }
    return body;
  }

  /** Returns a body of at most this size, for {@link #sendData}. */
  ByteBuffer data(int size) {
    return body.clear().limit(Math.min(size, body.capacity()));
  }

  void send(long unique) {
    transmit(unique, 0, body.limit());
  }

  /** Sends this many bytes, or this negated errno. Returns whether the kernel took the reply. */
  boolean sendData(long unique, int result) {
    return transmit(unique, Math.min(result, 0), Math.max(result, 0));
  }

  /** Sends no body: success for 0, else this negated errno. */
  void sendStatus(long unique, int status) {
    transmit(unique, status, 0);
  }

  /** Sends a struct whose one field is the result, or the result as an error if it is negative. */
  void sendResult(long unique, int structSize, int field, int result) {
    if (result < 0) {
      sendStatus(unique, result);
    } else {
      struct(structSize).putInt(field, result);
      send(unique);
    }
  }

  /**
   * Returns whether the kernel still waits for this request's answer. It asks by answering an
   * interrupt of the request with success, which changes nothing.
   */
  boolean isAwaited(long unique) {
    return transmit(unique | Wire.INTERRUPT_BIT, 0, 0);
  }

  void wakePoller(long pollHandle) {
    struct(NotifyPollWakeupOut.BYTES).putLong(NotifyPollWakeupOut.KH, pollHandle);
    transmit(0, NotifyPollWakeupOut.CODE, NotifyPollWakeupOut.BYTES);
  }

  private boolean transmit(long unique, int error, int bodyLength) {
    int length = OutHeader.BYTES + bodyLength;
    message.putInt(OutHeader.LENGTH, length);
    message.putInt(OutHeader.ERROR, error);
    message.putLong(OutHeader.UNIQUE, unique);
    return connection.send(address, length) == length;
  }
}
