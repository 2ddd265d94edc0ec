package org.alogfs.internal.logd;

import java.util.HashMap;
import java.util.Map;
import org.alogfs.internal.linux.SendBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the buffers that were full, with no report of drops afterwards: a writer's own, or logdw's
 * queue. Android's liblog reports its drops only with its next entry, so those at the end of a
 * burst are known to nobody.
 */
final class FullBuffers {
  /** Past this all are forgotten, and those that were counted stay so. */
  private static final int MOST_WRITERS = 256;

  private final SendBuffer sendBuffer;
  private final Drops drops;
  private final BufferHistory queue;
  private final Map<Integer, BufferHistory> writers = new HashMap<>();

  /** Spares a burst the look-ups. */
  private int lastPid;

  private @Nullable BufferHistory lastWriter;

  /** The kernel queues one datagram more than the queue's length. */
  FullBuffers(int queueLength, SendBuffer sendBuffer, Drops drops) {
    this.sendBuffer = sendBuffer;
    this.drops = drops;
    queue = new BufferHistory(queueLength + 1L);
  }

  /** Takes a datagram that has been parsed, and the time at which we asked for its batch. */
  void add(int pid, Datagram datagram, int length, long received) {
    // Our own liblog always waits.
    if (datagram.isOurs) {
      return;
    }
    boolean isReport = datagram.reportedDrops() > 0;
    add(queue, datagram.epochNanos, received, 1, isReport);
    add(writer(pid), datagram.epochNanos, received, sendBuffer.charge(length), isReport);
  }

  private void add(BufferHistory buffer, long stamp, long received, int charge, boolean isReport) {
    boolean wasCounted = buffer.mayHaveOverflowed();
    if (isReport) {
      buffer.startOver();
    }
    buffer.add(stamp, received, charge);
    if (buffer.mayHaveOverflowed() != wasCounted) {
      drops.add(Drops.Cause.FULL_BUFFERS, wasCounted ? -1 : 1);
    }
  }

  private BufferHistory writer(int pid) {
    if (lastWriter == null || pid != lastPid) {
      if (writers.size() > MOST_WRITERS) {
        writers.clear();
      }
      lastPid = pid;
      lastWriter = writers.get(pid);
    }
    if (lastWriter == null) {
      lastWriter = new BufferHistory(sendBuffer.capacity());
      writers.put(pid, lastWriter);
    }
    return lastWriter;
  }
}
