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
    String text = ISO_8859_1.decode(payload.duplicate()).toString();
    for (String record : Device.kmsgRecords(text)) {
      logs.runLocked(() -> server.writeKmsg(requester, record));
    }
    return text.length();
  }
}
