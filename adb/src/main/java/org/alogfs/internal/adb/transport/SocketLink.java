package org.alogfs.internal.adb.transport;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;

/** A link over TCP. */
final class SocketLink implements Link {
  private final Socket socket;
  private final InputStream in;
  private final String peer;

  SocketLink(Socket socket) throws IOException {
    this.socket = socket;
    // Each write waits for its OKAY, so one that TCP held back would stall its stream.
    socket.setTcpNoDelay(true);
    socket.setKeepAlive(true);
    in = new BufferedInputStream(socket.getInputStream());
    peer = socket.getInetAddress().getHostAddress();
  }

  @Override
  public boolean awaitMessage(int millis) throws IOException {
    socket.setSoTimeout(millis);
    in.mark(1);
    try {
      in.read();
    } catch (SocketTimeoutException e) {
      return false;
    }
    in.reset();
    return true;
  }

  @Override
  public AdbMessage receive(int maxData, long deadline) throws IOException {
    // A socket's own timeout starts anew with each byte, so a trickle would never reach it.
    InputStream untilDeadline =
        new FilterInputStream(in) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            long millis = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
            if (millis <= 0) {
              throw new SocketTimeoutException();
            }
            socket.setSoTimeout((int) millis);
            return super.read(bytes, offset, length);
          }
        };
    return AdbMessage.read(untilDeadline, maxData);
  }

  @Override
  public synchronized void send(AdbMessage message) throws IOException {
    socket.getOutputStream().write(message.toBytes());
  }

  @Override
  public String peer() {
    return peer;
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      // The descriptor is released even so.
    }
  }
}
