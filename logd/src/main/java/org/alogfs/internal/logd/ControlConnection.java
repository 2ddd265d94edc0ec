package org.alogfs.internal.logd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.ByteBuffer;
import org.alogfs.driver.Errno;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.UnixSockets;

/** A client of the socket logd. It gets one reply at a time, and is not read from meanwhile. */
final class ControlConnection {
  private static final String EXIT = "EXIT";

  private final Client client;
  private final CommandTable commands;
  private final StringBuilder unread = new StringBuilder();
  private ByteBuffer unsent = ByteBuffer.allocate(0);
  private boolean skipsToNul;
  private boolean exiting;

  ControlConnection(Client client, CommandTable commands) {
    this.client = client;
    this.commands = commands;
  }

  void onEvents(int events) {
    if (unsent.hasRemaining()) {
      send();
      return;
    }
    byte[] chunk = new byte[CommandTable.LONGEST];
    int length = client.receive(chunk);
    if (length <= 0 && length != -Errno.EAGAIN) {
      client.close();
      return;
    }
    unread.append(new String(chunk, 0, Math.max(0, length), ISO_8859_1));
    takeCommand();
  }

  private void takeCommand() {
    int nul = unread.indexOf("\0");
    if (skipsToNul) {
      unread.delete(0, nul < 0 ? unread.length() : nul + 1);
      skipsToNul = nul < 0;
      nul = unread.indexOf("\0");
    }
    if (nul < 0 && unread.length() < CommandTable.LONGEST) {
      client.await(Loop.READABLE);
      return;
    }
    // One that is too long is refused now, and the rest of it skipped.
    skipsToNul = nul < 0;
    String line = unread.substring(0, skipsToNul ? unread.length() : nul);
    unread.delete(0, line.length() + 1);
    exiting = line.equals(EXIT) || line.startsWith(EXIT + " ");
    commands.submit(client, line, this::reply);
  }

  /** In one write if the socket allows, since clients take one read for the whole. */
  private void reply(byte[] bytes) {
    unsent = ByteBuffer.wrap(bytes);
    send();
  }

  private void send() {
    long count =
        LIBC.send(client.fd, unsent.slice(), unsent.remaining(), UnixSockets.NOW_AND_QUIETLY);
    if (count < 0 && Linux.errno() != Errno.EAGAIN) {
      client.close();
    } else if (unsent.position(unsent.position() + (int) Math.max(0, count)).hasRemaining()) {
      client.await(Loop.WRITABLE);
    } else if (exiting) {
      client.close();
    } else {
      takeCommand();
    }
  }
}
