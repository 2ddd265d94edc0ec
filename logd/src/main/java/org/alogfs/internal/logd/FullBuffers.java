package org.alogfs.internal.logd;

import java.util.HashMap;
import java.util.Map;
import org.alogfs.internal.linux.SendBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Counts the writers that may have dropped entries without a word. Android's liblog reports its
 * drops only with its next entry, so those at the end of a burst are known to nobody. The sign is
 * that a writer has filled its own buffer or logdw's queue, and then neither waited nor reported.
 */
final class FullBuffers {
  /** Past this all are forgotten, and those that were counted stay so. */
  private static final int MOST_WRITERS = 256;

  /** What one writer has done at one buffer since its last report. */
  private final class Conduct {
    private final Drops.Cause counter;
    private long fills;
    private long waits;
    private boolean isCounted;

    Conduct(Drops.Cause counter) {
      this.counter = counter;
    }

    void note(BufferHistory.Room room, boolean isReport) {
      fills = (isReport ? 0 : fills) + (room == BufferHistory.Room.FILLED ? 1 : 0);
      waits = (isReport ? 0 : waits) + (room == BufferHistory.Room.WAITED ? 1 : 0);
      // A race can make a single wait seem to happen or not to, so this goes by the majority.
      if (isCounted != (fills > 2 * waits)) {
        isCounted = !isCounted;
        drops.add(counter, isCounted ? 1 : -1);
      }
    }
  }

  private final class Writer {
    final int pid;
    final BufferHistory buffer = new BufferHistory(sendBuffer.capacity());
    final Conduct atBuffer = new Conduct(Drops.Cause.FULL_BUFFERS);
    final Conduct atQueue = new Conduct(Drops.Cause.FULL_QUEUE);

    Writer(int pid) {
      this.pid = pid;
    }
  }

  private final SendBuffer sendBuffer;
  private final Drops drops;
  private final BufferHistory queue;
  private final Map<Integer, Writer> writers = new HashMap<>();

  /** Spares a burst the look-ups. */
  private @Nullable Writer last;

  /** The kernel queues one datagram more than the queue's length. */
  FullBuffers(int queueLength, SendBuffer sendBuffer, Drops drops) {
    this.sendBuffer = sendBuffer;
    this.drops = drops;
    queue = new BufferHistory(queueLength + 1L);
  }

  /** Takes a datagram that has been parsed, and the time at which we asked for its batch. */
  void add(int pid, Datagram datagram, int length, long received) {
    // Our own liblog always waits.
    if (!datagram.isOurs) {
      add(
          pid,
          datagram.epochNanos,
          received,
          sendBuffer.charge(length),
          datagram.reportedDrops() > 0);
    }
  }

  void add(int pid, long stamp, long received, int charge, boolean isReport) {
    if (last == null || last.pid != pid) {
      if (writers.size() > MOST_WRITERS) {
        writers.clear();
      }
      last = writers.computeIfAbsent(pid, Writer::new);
    }
    last.atBuffer.note(last.buffer.add(stamp, received, charge), isReport);
    last.atQueue.note(queue.add(stamp, received, 1), isReport);
  }
}
