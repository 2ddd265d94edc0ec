package org.alogfs.internal.fs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import org.alogfs.internal.core.Logs;

/** The /dev/kmsg of 'alogfs run', opened: each write is one record, and a read gives nothing. */
final class KmsgHandle implements Handle {
  private final Logs logs;
  private final ServerCallbacks server;

  KmsgHandle(Logs logs, ServerCallbacks server) {
    this.logs = logs;
    this.server = server;
  }

  @Override
  public int peek(Requester requester, long offset, ByteBuffer target) {
    return 0;
  }

  @Override
  public int write(Requester requester, ByteBuffer payload) {
    int length = Math.min(payload.remaining(), Device.LONGEST_KMSG_RECORD);
    String record = ISO_8859_1.decode(payload.slice(payload.position(), length)).toString();
    logs.runLocked(() -> server.writeKmsg(requester, record));
    return length;
  }
}
