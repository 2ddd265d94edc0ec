package org.alogfs.internal.logd;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.linux.Mapping;
import org.alogfs.internal.protocol.PacketLayout;

/**
 * The packets that wait for one reader of logdr, copied as their entries are written. A burst can
 * go round a small log before any reader has been scheduled, and this keeps it for one that asks.
 */
final class Spill implements AutoCloseable {
  /** Only what is used costs memory. docs/limits.md states it. */
  private static final int CAPACITY = 32 << 20;

  private final ByteBuffer memory = Mapping.anonymous(CAPACITY);
  private final Runnable onClose;
  private int head;
  private int tail;

  Spill(Runnable onClose) throws IOException {
    this.onClose = onClose;
  }

  boolean isEmpty() {
    return head == tail;
  }

  /** Once it is full, it has room again only when it has been emptied. */
  boolean hasRoom() {
    return tail + 2 * PacketLayout.MAX_SIZE <= CAPACITY;
  }

  void add(ByteBuffer packet) {
    memory.put(tail, packet, 0, packet.limit());
    tail += packet.limit();
  }

  /** Adds the oldest packets to a batch, and keeps them. */
  void copyTo(Packets batch) {
    for (int at = head; at < tail && batch.count() < Packets.CAPACITY; at += lengthAt(at)) {
      batch.addCopy(memory.slice(at, lengthAt(at)));
    }
  }

  void remove(int packets) {
    for (int i = 0; i < packets; i++) {
      head += lengthAt(head);
    }
    if (isEmpty()) {
      head = 0;
      tail = 0;
    }
  }

  private int lengthAt(int at) {
    return PacketLayout.EXTENDED_HEADER_SIZE + memory.getChar(at + EntryLayout.LENGTH_OFFSET);
  }

  @Override
  public void close() {
    Mapping.release(memory);
    onClose.run();
  }
}
