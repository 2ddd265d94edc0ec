package org.alogfs.driver;

import java.nio.ByteBuffer;
import org.alogfs.internal.core.Descriptor;

/**
 * One open of a log: what a file descriptor refers to. Thread-safe. A call answers a count or a
 * negated {@link Errno}, and never blocks: where the driver would wait, it answers {@code -EAGAIN},
 * and {@link #onNextWrite} says when to try again. Once closed, calls answer {@code -EBADF}.
 */
public final class OpenLog implements AutoCloseable {
  private final Descriptor file;

  OpenLog(Descriptor file) {
    this.file = file;
  }

  /**
   * Stores the payload's remaining bytes as one entry, cut to {@link EntryLayout#MAX_PAYLOAD}.
   * Returns the number stored, and advances the buffer by as many.
   */
  public int write(Caller caller, ByteBuffer payload) {
    return file.write(caller, payload);
  }

  /**
   * Puts the next entry into the target, and returns its length. Answers {@code -EAGAIN} if there
   * is none, and {@code -EINVAL} if it does not fit; then it stays unread.
   */
  public int read(Caller caller, ByteBuffer target) {
    return file.read(caller, target);
  }

  /** As {@link #read}, but the entry stays unread until {@link #consumePeeked}. */
  public int peek(Caller caller, ByteBuffer target) {
    return file.peek(caller, target);
  }

  /** Moves past the entry of the last peek, unless a write or a flush has done so already. */
  public void consumePeeked() {
    file.consumePeeked();
  }

  /** Returns {@link PollEvents}. */
  public int poll(Caller caller) {
    return file.poll(caller);
  }

  /**
   * Runs the action once, after the next write to the log, in place of any earlier action. To miss
   * nothing, call this before the read that finds the log empty.
   *
   * <p>The action runs on the writer's thread with the log locked: it must be quick and not throw.
   */
  public void onNextWrite(Runnable action) {
    file.onNextWrite(action);
  }

  /** Performs an {@link Ioctl}. */
  public int ioctl(Caller caller, int request, IoctlArgument argument) {
    return file.ioctl(caller, request, argument);
  }

  /** Returns how far behind this reader is; all zeros if it is not open for reading. */
  public ReaderStatistics statistics() {
    return file.statistics();
  }

  @Override
  public void close() {
    file.close();
  }
}
