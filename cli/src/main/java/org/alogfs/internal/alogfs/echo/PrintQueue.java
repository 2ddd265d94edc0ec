package org.alogfs.internal.alogfs.echo;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedLongs;
import org.alogfs.internal.shared.SharedState;

/**
 * The text of 'run --logcat' that is waiting to be printed, in memory that outlives this JVM. A
 * slow printer slows those who add; one that has stopped does not, since a caller that waits in a
 * FUSE request cannot even be killed. Thread-safe.
 */
final class PrintQueue {
  private static final int MOST_ENTRIES = 8192;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long RECHECK_MILLIS = 100;

  private final ByteBuffer text;
  private final SharedLongs state;

  /** Where each of the last entries ends, by its count modulo their number. */
  private final long[] ends = new long[MOST_ENTRIES];

  private long added;
  private long tail;
  private long sequence;
  private long dropped;

  PrintQueue(SharedState shared) {
    text = shared.bytes(Layout.ECHO_TEXT);
    state = shared.fields(Layout.ECHO);
    int record = (int) state.get(Layout.Echo.CURRENT);
    if (record != 0) {
      tail = state.get(record + Layout.Echo.TAIL);
      sequence = state.get(record + Layout.Echo.SEQUENCE);
      dropped = state.get(record + Layout.Echo.DROPPED);
    }
  }

  /** Returns the sequence number of the last entry that was added or dropped. */
  synchronized long sequence() {
    return sequence;
  }

  /** Takes the lines of an entry, of which there may be none. */
  synchronized void add(byte[] lines, long entrySequence) {
    if (lines.length > 0) {
      addOrDrop(lines);
    }
    sequence = entrySequence;
    save();
  }

  private void addOrDrop(byte[] lines) {
    byte[] warning = droppedWarning();
    // Only thousands of lines under a huge tag could be longer.
    int length = Math.min(lines.length, text.capacity() / 2);
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    while (isFull(warning.length + length) && dropped == 0 && System.nanoTime() - deadline < 0) {
      await(RECHECK_MILLIS);
    }
    if (isFull(warning.length + length)) {
      dropped++;
      return;
    }
    put(warning, warning.length);
    put(lines, length);
    dropped = 0;
    ends[(int) (added++ % MOST_ENTRIES)] = tail;
  }

  /** Waits for text, and copies as many whole lines as fit. Returns how many bytes came before. */
  synchronized long peek(ByteBuffer target) {
    while (head() == tail) {
      await(0);
    }
    int start = target.position();
    int length = (int) Math.min(tail - head(), target.remaining());
    int offset = (int) (head() % text.capacity());
    int beforeEnd = Math.min(length, text.capacity() - offset);
    target.put(text.slice(offset, beforeEnd)).put(text.slice(0, length - beforeEnd));
    int end = target.position();
    while (end > start && target.get(end - 1) != '\n') {
      end--;
    }
    target.position(end > start ? end : target.position());
    return head();
  }

  /** Notes how many bytes have been printed, ever. */
  synchronized void printed(long count) {
    state.publish(Layout.Echo.HEAD, count);
    notifyAll();
  }

  /** Returns once all has been printed and then these lines, or nobody is left to wait for that. */
  synchronized void finish(byte[] lastLines, BooleanSupplier worthWaiting) {
    drain(worthWaiting);
    add(lastLines, sequence);
    drain(worthWaiting);
  }

  private void drain(BooleanSupplier worthWaiting) {
    while (head() < tail || dropped > 0) {
      if (head() == tail) {
        put(droppedWarning(), droppedWarning().length);
        dropped = 0;
        save();
      }
      if (!worthWaiting.getAsBoolean()) {
        return;
      }
      await(RECHECK_MILLIS);
    }
  }

  private byte[] droppedWarning() {
    return dropped == 0
        ? new byte[0]
        : ("alogfs: standard error was not being read; entries not shown: " + dropped + "\n")
            .getBytes(US_ASCII);
  }

  private long head() {
    return state.get(Layout.Echo.HEAD);
  }

  private boolean isFull(int more) {
    return tail - head() + more > text.capacity() || ends[(int) (added % MOST_ENTRIES)] > head();
  }

  private void put(byte[] bytes, int length) {
    int offset = (int) (tail % text.capacity());
    int beforeEnd = Math.min(length, text.capacity() - offset);
    text.put(offset, bytes, 0, beforeEnd).put(0, bytes, beforeEnd, length - beforeEnd);
    tail += length;
  }

  private void save() {
    int record =
        state.get(Layout.Echo.CURRENT) == Layout.Echo.FIRST_RECORD
            ? Layout.Echo.SECOND_RECORD
            : Layout.Echo.FIRST_RECORD;
    state.put(record + Layout.Echo.TAIL, tail);
    state.put(record + Layout.Echo.SEQUENCE, sequence);
    state.put(record + Layout.Echo.DROPPED, dropped);
    state.publish(Layout.Echo.CURRENT, record);
    notifyAll();
  }

  @SuppressWarnings("WaitNotInLoop") // Every caller has one.
  private void await(long milliseconds) {
    try {
      wait(milliseconds);
    } catch (InterruptedException e) {
      throw new IllegalStateException("nothing interrupts our threads", e);
    }
  }
}
