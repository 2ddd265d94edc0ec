package org.alogfs.internal.core;

import java.nio.ByteBuffer;
import java.util.OptionalInt;
import org.alogfs.driver.Abi;
import org.alogfs.driver.AccessMode;
import org.alogfs.driver.Caller;
import org.alogfs.driver.EntryLayout;
import org.alogfs.driver.Errno;
import org.alogfs.driver.Ioctl;
import org.alogfs.driver.IoctlArgument;
import org.alogfs.driver.PollEvents;
import org.alogfs.driver.ReaderStatistics;
import org.jspecify.annotations.Nullable;

/**
 * One open of a log: what a file descriptor refers to. Thread-safe. A call answers a count or a
 * negated {@link Errno}, and never blocks: where the driver would wait, it answers {@code -EAGAIN},
 * and {@link #onNextWrite} says when to try again. Once closed, calls answer {@code -EBADF}.
 */
public final class Descriptor implements AutoCloseable {
  private static final long NOTHING_PEEKED = -1;

  private final Log log;
  private final EntryRing ring;
  private final Cursor cursor;
  private final boolean seesAll;
  private final Runnable waiter = this::wake;

  private boolean readable;
  private boolean writable;
  private boolean closed;
  private int headerSize = EntryLayout.V1_HEADER_SIZE;
  private long peekedPosition = NOTHING_PEEKED;
  private @Nullable Runnable onWrite;

  Descriptor(Log log, AccessMode mode, Cursor cursor, boolean seesAll) {
    this.log = log;
    this.ring = log.ring;
    this.cursor = cursor;
    this.seesAll = seesAll;
    this.readable = Descriptor.reads(mode);
    this.writable = mode == AccessMode.WRITE || mode == AccessMode.READ_WRITE;
  }

  /**
   * Stores the payload's remaining bytes as one entry, cut to {@link EntryLayout#MAX_PAYLOAD}.
   * Returns the number stored, and advances the buffer by as many.
   */
  public int write(Caller caller, ByteBuffer payload) {
    int length = Math.min(payload.remaining(), EntryLayout.MAX_PAYLOAD);
    // Asked outside the lock, since it may take a look-up.
    int pid = caller.pid();
    synchronized (log.lock) {
      if (!writable) {
        return -Errno.EBADF;
      }
      if (length > 0) {
        log.append(pid, caller.tid(), caller.euid(), payload, length);
      }
      return length;
    }
  }

  /**
   * Puts the next entry into the target, and returns its length. Answers {@code -EAGAIN} if there
   * is none, and {@code -EINVAL} if it does not fit; then it stays unread.
   */
  public int read(Caller caller, ByteBuffer target) {
    synchronized (log.lock) {
      int result = peek(caller, target);
      consumePeeked();
      return result;
    }
  }

  /** As {@link #read}, but the entry stays unread until {@link #consumePeeked}. */
  public int peek(Caller caller, ByteBuffer target) {
    synchronized (log.lock) {
      peekedPosition = NOTHING_PEEKED;
      if (!readable) {
        return -Errno.EBADF;
      }
      int length = nextEntryLength(caller);
      if (length == 0) {
        return -Errno.EAGAIN;
      }
      if (length > target.remaining()) {
        return -Errno.EINVAL;
      }
      log.staged.load(ring.memory(), cursor.position);
      log.staged.deliver(target, headerSize);
      peekedPosition = cursor.position;
      return length;
    }
  }

  /** Moves past the entry of the last peek, unless a write or a flush has done so already. */
  public void consumePeeked() {
    synchronized (log.lock) {
      if (readable && cursor.position == peekedPosition) {
        cursor.pass(ring.storedLengthAt(cursor));
      }
    }
  }

  /** Returns {@link PollEvents}. */
  public int poll(Caller caller) {
    synchronized (log.lock) {
      if (closed) {
        return -Errno.EBADF;
      }
      boolean unread = readable && nextEntryLength(caller) > 0;
      return PollEvents.WRITABLE | (unread ? PollEvents.READABLE : 0);
    }
  }

  /**
   * Runs the action once, after the next write to the log, in place of any earlier action. To miss
   * nothing, call this before the read that finds the log empty.
   *
   * <p>The action runs on the writer's thread with the log locked: it must be quick and not throw.
   */
  public void onNextWrite(Runnable action) {
    synchronized (log.lock) {
      if (readable) {
        if (onWrite == null) {
          log.addWaiter(waiter);
        }
        onWrite = action;
      }
    }
  }

  /** Performs an {@link Ioctl}. */
  public int ioctl(Caller caller, int request, IoctlArgument argument) {
    // These two ask things of the caller that may be slow, so they take the lock later.
    if (request == Ioctl.FLUSH_LOG) {
      return flush(ring.abi() == Abi.V1 || caller.isPrivileged());
    }
    if (request == Ioctl.SET_VERSION && ring.abi() == Abi.V2) {
      return setVersion(argument.readInt());
    }
    synchronized (log.lock) {
      return closed ? -Errno.EBADF : query(caller, request);
    }
  }

  /** Returns how far behind this reader is; all zeros if it is not open for reading. */
  public ReaderStatistics statistics() {
    synchronized (log.lock) {
      return readable
          ? new ReaderStatistics(
              ring.bytesAfter(cursor), ring.tail().index - cursor.index, cursor.lost)
          : new ReaderStatistics(0, 0, 0);
    }
  }

  @Override
  public void close() {
    synchronized (log.lock) {
      if (readable) {
        log.removeReader(cursor);
      }
      if (onWrite != null) {
        log.removeWaiter(waiter);
        onWrite = null;
      }
      readable = false;
      writable = false;
      closed = true;
    }
  }

  private int query(Caller caller, int request) {
    if (request == Ioctl.GET_VERSION && ring.abi() == Abi.V2) {
      return !readable ? -Errno.EBADF : headerSize == EntryLayout.V1_HEADER_SIZE ? 1 : 2;
    }
    return switch (request) {
      case Ioctl.GET_LOG_BUF_SIZE -> ring.size();
      case Ioctl.GET_LOG_LEN -> readable ? ring.bytesAfter(cursor) : -Errno.EBADF;
      case Ioctl.GET_NEXT_ENTRY_LEN -> readable ? nextEntryLength(caller) : -Errno.EBADF;
      default -> ring.abi() == Abi.V1 ? -Errno.ENOTTY : -Errno.EINVAL;
    };
  }

  private int flush(boolean permitted) {
    synchronized (log.lock) {
      if (!writable) {
        return -Errno.EBADF;
      }
      if (!permitted) {
        return -Errno.EPERM;
      }
      log.flush();
      return 0;
    }
  }

  private int setVersion(OptionalInt wanted) {
    synchronized (log.lock) {
      if (!readable) {
        return -Errno.EBADF;
      }
      if (wanted.isEmpty()) {
        return -Errno.EFAULT;
      }
      int version = wanted.getAsInt();
      if (version != 1 && version != 2) {
        return -Errno.EINVAL;
      }
      headerSize = version == 1 ? EntryLayout.V1_HEADER_SIZE : EntryLayout.V2_HEADER_SIZE;
      return 0;
    }
  }

  /** Skips for good what this caller may not see. Returns what a read would, or 0. */
  private int nextEntryLength(Caller caller) {
    while (ring.bytesAfter(cursor) > 0) {
      int storedLength = ring.storedLengthAt(cursor);
      if (seesAll || nextEntryEuid() == caller.euid()) {
        return storedLength - ring.abi().storedHeaderSize() + headerSize;
      }
      cursor.pass(storedLength);
    }
    return 0;
  }

  private int nextEntryEuid() {
    log.staged.loadHeader(ring.memory(), cursor.position);
    return log.staged.euid();
  }

  private void wake() {
    Runnable action = onWrite;
    onWrite = null;
    if (action != null) {
      action.run();
    }
  }

  static boolean reads(AccessMode mode) {
    return mode == AccessMode.READ || mode == AccessMode.READ_WRITE;
  }
}
