package org.alogfs.internal.logd;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.alogfs.driver.Errno;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.UnixSockets;

/** A client of the socket property_service, which makes one request. */
final class PropertyConnection {
  /** For the whole request. docs/limits.md states it. */
  private static final int TIMEOUT_MILLISECONDS = 5000;

  private static final int CHUNK_SIZE = 4096;

  private final Client client;
  private final PropertyService service;
  private final PropertyRequest request;
  private final Loop.Timer timeout;

  private PropertyConnection(Client client, PropertyService service, Loop loop) {
    this.client = client;
    this.service = service;
    request = service.newRequest(client);
    timeout = loop.after(TIMEOUT_MILLISECONDS, this::onTimeout);
  }

  static void serve(Client client, PropertyService service, Loop loop) {
    PropertyConnection connection = new PropertyConnection(client, service, loop);
    client.start(loop, events -> connection.onReadable());
  }

  private void onReadable() {
    if (receive()) {
      finish();
    } else {
      client.await(Loop.READABLE);
    }
  }

  /** If it was the server that stood still, the request has come meanwhile. */
  private void onTimeout() {
    if (!client.isClosed()) {
      receive();
      finish();
    }
  }

  /** Takes what has come. Returns false if more is to be expected. */
  private boolean receive() {
    byte[] chunk = new byte[CHUNK_SIZE];
    while (!request.hasEnded()) {
      int length = client.receive(chunk);
      if (length <= 0) {
        return length != -Errno.EAGAIN;
      }
      request.add(chunk, length);
    }
    return true;
  }

  private void finish() {
    timeout.cancel();
    try {
      ByteBuffer reply = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.nativeOrder());
      reply.putInt(0, service.answer(request, client, client.pid()));
      if (request.expectsReply()) {
        LIBC.send(client.fd, reply, Integer.BYTES, UnixSockets.NOW_AND_QUIETLY);
      }
    } finally {
      client.close();
    }
  }
}
