package org.alogfs.internal.logd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.ByteBuffer;
import org.alogfs.driver.Errno;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.UnixSockets;

/**
 * A client of the socket logd. It gets one reply at a time, and is not read from meanwhile.
 *
 * <p>Replies can be large, so a command waits for one of its user's turns, and keeps it until the
 * client has read the reply. A connection that is idle holds none.
 */
final class ControlConnection {
  private static final String EXIT = "EXIT";

  /** So much may stay unread without a turn, so that short replies can be read in any order. */
  private static final int FREE_QUEUED_BYTES = 4096;

  private final Client client;
  private final CommandTable commands;
  private final Turns turns;
  private final StringBuilder unread = new StringBuilder();
  private ByteBuffer unsent = ByteBuffer.allocate(0);
  private boolean skipsToNul;
  private boolean exiting;
  private boolean hasTurn;
  private boolean awaitsReply;

  ControlConnection(Client client, CommandTable commands, Turns turns) {
    this.client = client;
    this.commands = commands;
    this.turns = turns;
    client.onRelease(this::endTurn);
  }

  void onEvents(int events) {
    if (awaitsReply) {
      return;
    }
    if (unsent.hasRemaining()) {
      send();
      return;
    }
    // Thousands of connections may wait, so none holds more than one command's worth of heap.
    byte[] chunk = new byte[CommandTable.LONGEST - unread.length()];
    int length = client.receive(chunk);
    if (length > 0) {
      unread.append(new String(chunk, 0, length, ISO_8859_1)).trimToSize();
      takeCommand();
    } else if (length != -Errno.EAGAIN) {
      client.close();
    } else if (!keepsTurn()) {
      client.await(Loop.READABLE);
    }
  }

  /** Ends the turn if the client has read its replies. */
  private boolean keepsTurn() {
    if (hasTurn && client.queuedBytes() <= FREE_QUEUED_BYTES) {
      endTurn();
    }
    return hasTurn;
  }

  private void endTurn() {
    if (hasTurn) {
      hasTurn = false;
      turns.giveBack(client.euid());
    }
  }

  private void awaitCommand() {
    if (keepsTurn()) {
      client.awaitPeersProgress();
    } else {
      client.await(Loop.READABLE);
    }
  }

  private void takeCommand() {
    int nul = unread.indexOf("\0");
    if (skipsToNul) {
      unread.delete(0, nul < 0 ? unread.length() : nul + 1);
      skipsToNul = nul < 0;
      nul = unread.indexOf("\0");
    }
    if (nul < 0 && unread.length() < CommandTable.LONGEST) {
      awaitCommand();
      return;
    }
    // One that is too long is refused now, and the rest of it skipped.
    skipsToNul = nul < 0;
    String line = unread.substring(0, skipsToNul ? unread.length() : nul);
    unread.delete(0, line.length() + 1).trimToSize();
    exiting = line.equals(EXIT) || line.startsWith(EXIT + " ");
    awaitsReply = true;
    if (keepsTurn()) {
      run(line);
    } else {
      turns.take(client.euid(), () -> run(line));
    }
  }

  private void run(String line) {
    hasTurn = true;
    commands.run(client, line, this::reply);
  }

  /** In one write if the socket allows, since clients take one read for the whole. */
  private void reply(byte[] bytes) {
    awaitsReply = false;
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
      // An idle connection must not keep a large reply on the heap.
      unsent = ByteBuffer.allocate(0);
      takeCommand();
    }
  }
}
