package org.alogfs.internal.core;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.alogfs.driver.EntryLayout;

/**
 * A place in one log, from which entries are looked at where they lie. It starts at the oldest.
 * Call {@link #hasNext} after taking the lock, and hold that while looking.
 */
public final class Follower implements AutoCloseable {
  final Cursor cursor = new Cursor();
  private final Log log;

  public Follower(Log log) {
    this.log = log;
    log.addFollower(cursor);
  }

  public Log log() {
    return log;
  }

  public boolean hasNext() {
    log.catchUp(cursor);
    return cursor.index < log.ring.tail.index;
  }

  public void next() {
    cursor.pass(log.ring.storedLengthAt(cursor));
  }

  /** Returns the sequence number of the entry before this place, or 0 if that is gone. */
  long previousSequence() {
    // On the way back, what is overwritten was not going to be read.
    if (cursor.index <= log.ring.head.index) {
      log.ring.seek(cursor, log.ring.head.index);
      return 0;
    }
    return log.ring.ledger().sequence(cursor.index - 1);
  }

  void back() {
    log.ring.seek(cursor, cursor.index - 1);
  }

  void seekAfter(long sequence) {
    log.ring.seekAfter(cursor, sequence);
  }

  public long sequence() {
    return log.ring.sequenceAt(cursor);
  }

  public int uid() {
    return log.ring.ledger().uid(cursor.index);
  }

  public int pid() {
    return header(EntryLayout.PID_OFFSET);
  }

  public int tid() {
    return header(EntryLayout.TID_OFFSET);
  }

  public int seconds() {
    return header(EntryLayout.SECONDS_OFFSET);
  }

  public int nanos() {
    return header(EntryLayout.NANOS_OFFSET);
  }

  public long epochNanos() {
    return Integer.toUnsignedLong(seconds()) * StagedEntry.NANOS_PER_SECOND + nanos();
  }

  public int payloadLength() {
    return log.ring.memory.unsignedShortAt(cursor.position);
  }

  int storedLength() {
    return log.ring.storedLengthAt(cursor);
  }

  /** Returns the first four bytes of an event, or 0 if it has fewer. */
  int eventTag() {
    return payloadLength() < Integer.BYTES ? 0 : header(log.abi().storedHeaderSize());
  }

  public void copyPayload(ByteBuffer target, int offset) {
    log.staged.load(log.ring.memory, cursor.position);
    log.staged.copyPayload(target, offset);
  }

  /** Returns the entry as a reader with version 2 headers gets it, on either ABI. */
  public ByteBuffer toVersion2() {
    ByteBuffer bytes = ByteBuffer.allocate(EntryLayout.V2_HEADER_SIZE + payloadLength());
    log.ring.load(cursor, log.staged);
    log.staged.deliver(bytes.order(ByteOrder.nativeOrder()), EntryLayout.V2_HEADER_SIZE);
    return bytes.flip();
  }

  @Override
  public void close() {
    log.remove(cursor);
  }

  private int header(int offset) {
    return log.ring.memory.intAt(cursor.position + offset);
  }
}
