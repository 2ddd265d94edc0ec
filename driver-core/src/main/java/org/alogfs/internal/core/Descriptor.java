package org.alogfs.internal.core;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalInt;
import java.util.concurrent.locks.ReentrantLock;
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

/** One open of a log's node. {@link org.alogfs.driver.OpenLog} describes the calls. Thread-safe. */
public final class Descriptor implements AutoCloseable {
  /** How many of other users' entries are skipped in one hold of the lock. */
  private static final int SKIP_STEP = 1024;

  private final Log log;
  private final ReentrantLock lock;
  private final Cursor cursor = new Cursor();
  private final boolean seesAll;
  private final Runnable waiter = this::wake;

  private boolean readable;
  private boolean writable;
  private boolean closed;
  private int headerSize = EntryLayout.V1_HEADER_SIZE;
  private boolean appendsSequence;
  private @Nullable Runnable onWrite;

  Descriptor(Log log, AccessMode mode, boolean seesAll) {
    this.log = log;
    this.lock = log.logs.lock;
    this.seesAll = seesAll;
    this.readable = reads(mode);
    this.writable = mode == AccessMode.WRITE || mode == AccessMode.READ_WRITE;
    if (readable) {
      log.addReader(cursor);
    }
  }

  public int write(Caller caller, ByteBuffer payload) {
    int length = Math.min(payload.remaining(), EntryLayout.MAX_PAYLOAD);
    // Asked outside the lock, since it may take a look-up.
    int pid = caller.pid();
    lock.lock();
    try {
      if (!writable) {
        return -Errno.EBADF;
      }
      if (length > 0) {
        // Stamped under the lock, so that the stamps are in the order of the entries.
        log.append(pid, caller.tid(), caller.euid(), log.logs.now(), payload, length);
      }
      return length;
    } finally {
      lock.unlock();
    }
  }

  public int read(Caller caller, ByteBuffer target) {
    lockPastOthers(caller);
    try {
      int result = peek(caller, target);
      consumePeeked();
      return result;
    } finally {
      lock.unlock();
    }
  }

  public int peek(Caller caller, ByteBuffer target) {
    lockPastOthers(caller);
    try {
      cursor.peeked = false;
      if (!readable) {
        return -Errno.EBADF;
      }
      int length = nextEntryLength();
      if (length == 0) {
        return -Errno.EAGAIN;
      }
      if (length > target.remaining()) {
        return -Errno.EINVAL;
      }
      log.staged.load(log.ring.memory, cursor.position);
      log.staged.deliver(target, headerSize);
      if (appendsSequence) {
        ByteOrder callers = target.order();
        target.order(ByteOrder.nativeOrder()).putLong(log.ring.sequenceAt(cursor)).order(callers);
      }
      cursor.peeked = true;
      return length;
    } finally {
      lock.unlock();
    }
  }

  public void consumePeeked() {
    lock.lock();
    try {
      if (readable && cursor.peeked) {
        cursor.pass(log.ring.storedLengthAt(cursor));
      }
    } finally {
      lock.unlock();
    }
  }

  public int poll(Caller caller) {
    lockPastOthers(caller);
    try {
      if (closed) {
        return -Errno.EBADF;
      }
      boolean unread = readable && nextEntryLength() > 0;
      return PollEvents.WRITABLE | (unread ? PollEvents.READABLE : 0);
    } finally {
      lock.unlock();
    }
  }

  public void onNextWrite(Runnable action) {
    lock.lock();
    try {
      if (readable) {
        if (onWrite == null) {
          log.addWaiter(waiter);
        }
        onWrite = action;
      }
    } finally {
      lock.unlock();
    }
  }

  public int ioctl(Caller caller, int request, IoctlArgument argument) {
    // These two ask things of the caller that may be slow, so they take the lock later.
    if (request == Ioctl.FLUSH_LOG) {
      return flush((log.abi() == Abi.V1 && !log.logs.protectsFlush) || caller.isPrivileged());
    }
    if (request == Ioctl.SET_VERSION && log.abi() == Abi.V2) {
      return setVersion(argument.readInt());
    }
    if (request == Ioctl.GET_NEXT_ENTRY_LEN) {
      lockPastOthers(caller);
    } else {
      lock.lock();
    }
    try {
      return closed ? -Errno.EBADF : query(request);
    } finally {
      lock.unlock();
    }
  }

  public ReaderStatistics statistics() {
    lock.lock();
    try {
      return readable ? cursor.statistics(log.ring) : new ReaderStatistics(0, 0, 0);
    } finally {
      lock.unlock();
    }
  }

  /** Makes each later read end with the entry's sequence number. The ring must have a ledger. */
  public void appendSequence() {
    log.logs.runLocked(() -> appendsSequence = true);
  }

  /** Returns the sequence number just below that of the next entry. The caller holds the lock. */
  public long place() {
    return readable ? Math.min(log.ring.sequenceAt(cursor) - 1, log.logs.sequence()) : 0;
  }

  /** The caller holds the lock. */
  public long lost() {
    return cursor.lost;
  }

  /** Goes on from the {@link #place} of an earlier process's reader. The caller holds the lock. */
  public void resume(long place, long lost, int version) {
    if (readable) {
      log.ring.seekAfter(cursor, place);
      cursor.lost = lost + log.ring.overwrittenAfter(place);
      headerSize = version == 1 ? EntryLayout.V1_HEADER_SIZE : EntryLayout.V2_HEADER_SIZE;
    }
  }

  @Override
  public void close() {
    lock.lock();
    try {
      if (readable) {
        log.remove(cursor);
      }
      if (onWrite != null) {
        log.removeWaiter(waiter);
        onWrite = null;
      }
      readable = false;
      writable = false;
      closed = true;
    } finally {
      lock.unlock();
    }
  }

  private int query(int request) {
    if (request == Ioctl.GET_VERSION && log.abi() == Abi.V2) {
      return !readable ? -Errno.EBADF : headerSize == EntryLayout.V1_HEADER_SIZE ? 1 : 2;
    }
    return switch (request) {
      case Ioctl.GET_LOG_BUF_SIZE -> log.ring.size();
      case Ioctl.GET_LOG_LEN -> readable ? log.ring.bytesAfter(cursor) : -Errno.EBADF;
      case Ioctl.GET_NEXT_ENTRY_LEN -> readable ? nextEntryLength() : -Errno.EBADF;
      default -> log.abi() == Abi.V1 ? -Errno.ENOTTY : -Errno.EINVAL;
    };
  }

  private int flush(boolean permitted) {
    lock.lock();
    try {
      if (!writable) {
        return -Errno.EBADF;
      }
      if (!permitted) {
        return -Errno.EPERM;
      }
      log.flush();
      return 0;
    } finally {
      lock.unlock();
    }
  }

  private int setVersion(OptionalInt wanted) {
    lock.lock();
    try {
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
    } finally {
      lock.unlock();
    }
  }

  /**
   * Skips, for good, some of what this caller may not see. Returns whether there is no more of that
   * before the next entry. A caller that holds the lock asks this first, to keep its calls short.
   */
  public boolean skipOthers(Caller caller) {
    for (int left = SKIP_STEP; !seesAll && readable && log.ring.bytesAfter(cursor) > 0; left--) {
      if (log.ring.memory.intAt(cursor.position + EntryLayout.EUID_OFFSET) == caller.euid()) {
        break;
      }
      if (left == 0) {
        return false;
      }
      cursor.pass(log.ring.storedLengthAt(cursor));
    }
    return true;
  }

  private void lockPastOthers(Caller caller) {
    lock.lock();
    while (!skipOthers(caller)) {
      lock.unlock();
      lock.lock();
    }
  }

  /** Returns what a read would, or 0. */
  private int nextEntryLength() {
    int trailerSize = appendsSequence ? Long.BYTES : 0;
    return log.ring.bytesAfter(cursor) == 0
        ? 0
        : log.ring.memory.unsignedShortAt(cursor.position) + headerSize + trailerSize;
  }

  private void wake() {
    Runnable action = onWrite;
    onWrite = null;
    if (action != null) {
      action.run();
    }
  }

  public static boolean reads(AccessMode mode) {
    return mode == AccessMode.READ || mode == AccessMode.READ_WRITE;
  }
}
