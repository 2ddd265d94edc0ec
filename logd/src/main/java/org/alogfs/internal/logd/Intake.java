package org.alogfs.internal.logd;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.alogfs.driver.LogClock;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.MessageBatch;
import org.alogfs.internal.protocol.DatagramLayout;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedLongs;
import org.alogfs.internal.shared.SharedState;
import org.jspecify.annotations.Nullable;

/** logdw: takes the datagrams that are waiting, a batch at a time, and stores them. */
final class Intake {
  private static final int BATCH = 64;

  /** Not a multiple of the page size, or all the places would compete for the same cache lines. */
  private static final int PLACE_BYTES = DatagramLayout.MAX_SIZE + 68;

  private final int fd;
  private final int queueLength;
  private final Admission admission;
  private final MessageBatch batch;
  private final Datagram datagram;
  private final Sender sender = new Sender();

  private final SharedLongs progress;
  private final Consumer<Throwable> faults;
  private final LogClock clock;
  private boolean hasLookedForLeftovers;

  /** Datagrams are received straight into the shared state, where a later JVM finds them. */
  Intake(
      int fd,
      int queueLength,
      Admission admission,
      SharedState state,
      LogClock clock,
      Consumer<Throwable> faults) {
    this.fd = fd;
    this.queueLength = queueLength;
    this.admission = admission;
    this.clock = clock;
    this.faults = faults;
    ByteBuffer memory = state.bytes(Layout.DATAGRAMS);
    Linux.pin(memory, MessageBatch.memoryFor(BATCH, PLACE_BYTES));
    batch = new MessageBatch(memory, BATCH, PLACE_BYTES);
    datagram = new Datagram(memory);
    progress = state.fields(Layout.INTAKE);
    state.initialize(batch::prepareToReceive);
  }

  /** Stores all that had been sent when it was called. A flood cannot prolong that. */
  void catchUp() {
    int taken = takeBatch();
    for (int total = taken; taken == BATCH && total <= queueLength; total += taken) {
      taken = takeBatch();
    }
  }

  int takeBatch() {
    if (!hasLookedForLeftovers) {
      hasLookedForLeftovers = true;
      storeLeftovers();
    }
    // Each request of a node comes here, and mostly finds nothing. So the wall clock, which costs a
    // call into C, is read only afterwards, and then turned back to when we asked.
    long ticksBefore = System.nanoTime();
    int count = batch.receive(fd);
    if (count == 0) {
      return 0;
    }
    long askedAt = clock.epochNanos() - (System.nanoTime() - ticksBefore);
    for (int i = 0; i < count; i++) {
      store(i, admit(i, askedAt));
    }
    return count;
  }

  private @Nullable Log admit(int index, long received) {
    sender.set(batch.pid(index), batch.uid(index), batch.gid(index));
    return admission.admit(datagram, batch.offset(index), batch.length(index), sender, received);
  }

  /** Stores the datagram that was last admitted, if it has a log, and frees its place. */
  private void store(int index, @Nullable Log log) {
    if (log != null) {
      progress.put(Layout.Intake.WRITTEN_BEFORE, log.written());
      progress.publish(Layout.Intake.STORING, index + 1);
      ByteBuffer payload = datagram.payload;
      try {
        log.append(
            sender.pid(),
            datagram.tid,
            sender.euid(),
            datagram.epochNanos,
            payload,
            payload.remaining());
      } catch (RuntimeException e) {
        faults.accept(e);
      }
    }
    batch.reset(index);
    progress.publish(Layout.Intake.STORING, 0);
  }

  /** Stores what a dead JVM had received and not yet stored, if there is any. */
  private void storeLeftovers() {
    for (int i = 0; i < BATCH; i++) {
      if (batch.length(i) == MessageBatch.UNTOUCHED) {
        continue;
      }
      Log log = admit(i, clock.epochNanos());
      boolean wasBegun = progress.get(Layout.Intake.STORING) == i + 1;
      if (log != null && wasBegun && log.written() != progress.get(Layout.Intake.WRITTEN_BEFORE)) {
        log = null;
      } else if (wasBegun && progress.get(Layout.Intake.RETRYING) == i + 1) {
        faults.accept(new IllegalStateException("a datagram ended the server twice"));
        log = null;
      } else if (wasBegun) {
        progress.publish(Layout.Intake.RETRYING, i + 1);
      }
      store(i, log);
    }
    progress.publish(Layout.Intake.STORING, 0);
    progress.publish(Layout.Intake.RETRYING, 0);
    batch.prepareToReceive();
  }
}
