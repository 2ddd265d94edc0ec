package org.alogfs.internal.adb.transport;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.alogfs.internal.adb.transport.AdbMessage.Kind;
import org.alogfs.internal.saved.input.BulkStream;

/**
 * One stream of a connection. In both directions a WRTE must get its OKAY before the next, so a
 * reader that is slow holds up its own stream and no other. The lock is never held during a send.
 */
final class AdbStream implements Duplex {
  private static final int READ_AHEAD_BYTES = 4096;

  final int ourId;
  final int theirId;
  private final Link link;
  private final int maxData;
  private boolean mayWrite = true;
  private boolean isClosed;
  private Runnable closeAction = () -> {};
  private byte[] unread = {};
  private int unreadStart;
  private boolean owesOkay;

  AdbStream(Link link, int ourId, int theirId, int maxData) {
    this.link = link;
    this.ourId = ourId;
    this.theirId = theirId;
    this.maxData = maxData;
  }

  void send(Kind kind) throws IOException {
    link.send(new AdbMessage(kind, ourId, theirId));
  }

  synchronized void onOkay() {
    mayWrite = true;
    notifyAll();
  }

  /** A little input is acknowledged unread, so that adb goes on watching its client. */
  void onWrite(byte[] data) throws IOException {
    synchronized (this) {
      int kept = unread.length - unreadStart;
      // adb sends the last data of a client that has ended without waiting, so allow for some.
      if (isClosed || kept + data.length > Limits.UNREAD_INPUT_BYTES) {
        onClose();
        return;
      }
      unread = Arrays.copyOfRange(unread, unreadStart, unread.length + data.length);
      unreadStart = 0;
      System.arraycopy(data, 0, unread, kept, data.length);
      owesOkay = true;
      notifyAll();
    }
    acknowledgeIfThereIsRoom();
  }

  synchronized void onClose() {
    isClosed = true;
    notifyAll();
    closeAction.run();
  }

  @Override
  public synchronized void whenClosed(Runnable action) {
    closeAction = action;
    if (isClosed) {
      action.run();
    }
  }

  @Override
  public InputStream input() {
    return new BulkStream() {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = length == 0 ? 0 : take(bytes, offset, length);
        acknowledgeIfThereIsRoom();
        return count;
      }
    };
  }

  @Override
  public OutputStream output() {
    return new BulkOutput() {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        int end = offset + length;
        for (int at = offset; at < end; at += maxData) {
          byte[] piece = Arrays.copyOfRange(bytes, at, Math.min(end, at + maxData));
          awaitTurnToWrite();
          link.send(new AdbMessage(Kind.WRTE, ourId, theirId, piece));
        }
      }
    };
  }

  private synchronized int take(byte[] bytes, int offset, int length) throws IOException {
    while (unreadStart == unread.length && !isClosed) {
      awaitChange();
    }
    int count = Math.min(length, unread.length - unreadStart);
    System.arraycopy(unread, unreadStart, bytes, offset, count);
    unreadStart += count;
    return count == 0 ? -1 : count;
  }

  private void acknowledgeIfThereIsRoom() throws IOException {
    synchronized (this) {
      if (!owesOkay || isClosed || unread.length - unreadStart >= READ_AHEAD_BYTES) {
        return;
      }
      owesOkay = false;
    }
    send(Kind.OKAY);
  }

  private synchronized void awaitTurnToWrite() throws IOException {
    while (!mayWrite && !isClosed) {
      awaitChange();
    }
    if (isClosed) {
      throw new IOException("the peer has closed the stream");
    }
    mayWrite = false;
  }

  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  private synchronized void awaitChange() throws InterruptedIOException {
    try {
      wait();
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }
}
