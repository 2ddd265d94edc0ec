package org.alogfs.internal.logd;

import java.nio.ByteBuffer;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.linux.MessageBatch;

/** logdw: takes the datagrams that are waiting, a batch at a time, and stores them. */
final class Intake {
  private static final int BATCH = 64;

  /** Not a multiple of the page size, or all the places would compete for the same cache lines. */
  private static final int PLACE_BYTES = Datagram.LONGEST + 68;

  static final int MEMORY_BYTES = MessageBatch.memoryFor(BATCH, PLACE_BYTES);

  private final int fd;
  private final int queueLength;
  private final Admission admission;
  private final MessageBatch batch;
  private final Datagram datagram;
  private final Sender sender = new Sender();

  Intake(int fd, int queueLength, Admission admission, ByteBuffer memory) {
    this.fd = fd;
    this.queueLength = queueLength;
    this.admission = admission;
    this.batch = new MessageBatch(memory, BATCH, PLACE_BYTES);
    this.datagram = new Datagram(memory);
    batch.prepareToReceive();
  }

  /** Stores all that had been sent when it was called. A flood cannot prolong that. */
  void catchUp() {
    int taken = takeBatch();
    for (int total = taken; taken == BATCH && total <= queueLength; total += taken) {
      taken = takeBatch();
    }
  }

  int takeBatch() {
    int count = batch.receive(fd);
    for (int i = 0; i < count; i++) {
      store(i);
      batch.reset(i);
    }
    return count;
  }

  private void store(int index) {
    sender.set(batch.pid(index), batch.uid(index), batch.gid(index));
    Log log = admission.admit(datagram, batch.offset(index), batch.length(index), sender);
    if (log != null) {
      ByteBuffer payload = datagram.payload;
      log.append(
          sender.pid(),
          datagram.tid,
          sender.euid(),
          datagram.epochNanos,
          payload,
          payload.remaining());
    }
  }
}
