package org.alogfs.client;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.Closeable;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.alogfs.driver.EntryLayout;
import org.alogfs.driver.Errno;
import org.alogfs.driver.Ioctl;
import org.alogfs.internal.client.NativeIo;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.protocol.PrivateIoctl;
import org.jspecify.annotations.Nullable;

/**
 * Reads one log, from its oldest entry. Not thread-safe, except that one thread may {@link
 * #awaitAny} while another reads. It calls the C library through jffi.
 */
public final class LogReader implements Closeable {

  private final Path path;
  private final ByteBuffer buffer = Linux.allocate(EntryLayout.MAX_ENTRY_SIZE + Long.BYTES);
  private final int size;
  private final int storedHeaderSize;
  private int fd;
  private int markedBytes;
  private boolean getsSequences;
  private long sequence;

  private LogReader(Path path, int access) throws DeviceException {
    this.path = path;
    fd = check(NativeIo.open(path.toString(), access | Linux.O_NONBLOCK));
    try {
      // Also shows that this is a log, and not a file that happens to have its name.
      size = check(ioctl(Ioctl.GET_LOG_BUF_SIZE, 0));
    } catch (DeviceException e) {
      close();
      throw e;
    }
    boolean isAbi2 = ioctl(Ioctl.GET_VERSION, 0) > 0;
    storedHeaderSize = isAbi2 ? EntryLayout.V2_HEADER_SIZE : EntryLayout.V1_HEADER_SIZE;
  }

  public static LogReader open(Path log) throws DeviceException {
    return new LogReader(log, Linux.O_RDONLY);
  }

  /** Empties a log, which takes the right to write to it. */
  public static void flush(Path log) throws DeviceException {
    try (LogReader file = new LogReader(log, Linux.O_WRONLY)) {
      file.check(file.ioctl(Ioctl.FLUSH_LOG, 0));
    }
  }

  /** Waits until one of the readers has something unread, or its device is gone. */
  public static void awaitAny(List<LogReader> readers) throws DeviceException {
    int[] descriptors = new int[readers.size()];
    Arrays.setAll(descriptors, i -> readers.get(i).fd);
    readers.get(0).check(NativeIo.poll(Linux.POLLIN, NativeIo.FOREVER, descriptors));
  }

  /** Returns the file descriptor, for a poll that waits for other things too. Do not close it. */
  public int descriptor() {
    return fd;
  }

  /**
   * Returns how many entries were overwritten before this reader got to them, modulo 2^31. It is
   * empty where the device does not count them, as the kernel's driver does not.
   */
  public OptionalInt lostEntries() {
    int count = ioctl(PrivateIoctl.GET_LOST, 0);
    return count < 0 ? OptionalInt.empty() : OptionalInt.of(count);
  }

  /** Returns the size of the ring. */
  public int size() {
    return size;
  }

  /** Returns the stored bytes that this reader has not read. */
  public int unreadBytes() throws DeviceException {
    return check(ioctl(Ioctl.GET_LOG_LEN, 0));
  }

  /** Asks for entries that carry a uid, and returns whether the device agreed. It takes ABI 2. */
  public boolean requestUids() {
    return ioctl(Ioctl.SET_VERSION, 2) == 0;
  }

  /**
   * Asks for each entry's {@link #sequence}, and returns whether the device agreed. The kernel's
   * driver and alogfs before 0.3.0 do not.
   */
  public boolean requestSequences() {
    getsSequences |= ioctl(PrivateIoctl.APPEND_SEQUENCE, 0) == 0;
    return getsSequences;
  }

  /**
   * Returns the sequence number of the entry that was read last, or 0 without {@link
   * #requestSequences}. It rises with each arrival in any log of a server. Merge logs by it, since
   * an entry's time is whatever its sender said.
   */
  public long sequence() {
    return sequence;
  }

  /**
   * Returns a number that parts the {@link #sequence}s of all entries so far, in any log, from the
   * higher ones of all that follow. It fails where {@link #requestSequences} would.
   */
  public long currentSequence() throws DeviceException {
    check(ioctl(PrivateIoctl.GET_SEQUENCE, 0));
    return buffer.getLong(0);
  }

  /** Returns the next entry, or null if there is none now. */
  public @Nullable LogEntry next() throws DeviceException {
    int length = NativeIo.read(fd, buffer.clear());
    if (length == -Errno.EAGAIN) {
      return null;
    }
    if (check(length) >= Long.BYTES && getsSequences) {
      length -= Long.BYTES;
      sequence = buffer.getLong(length);
    }
    try {
      LogEntry entry = LogEntry.of(buffer.limit(length));
      markedBytes = Math.max(0, markedBytes - storedHeaderSize - entry.payloadLength());
      return entry;
    } catch (IllegalArgumentException e) {
      throw failure(Errors.EBADMSG);
    }
  }

  /** Notes how much is unread now, for {@link #nextBeforeMark}. */
  public void mark() throws DeviceException {
    markedBytes = unreadBytes();
  }

  /**
   * As {@link #next}, but null once the marked amount is read: a dump that a flood cannot prolong.
   */
  public @Nullable LogEntry nextBeforeMark() throws DeviceException {
    LogEntry entry = markedBytes > 0 ? next() : null;
    if (entry == null) {
      markedBytes = 0;
    }
    return entry;
  }

  @Override
  public void close() {
    if (fd >= 0) {
      LIBC.close(fd);
      fd = -1;
    }
  }

  private int ioctl(int request, int argument) {
    return NativeIo.ioctl(fd, request, buffer.clear().putInt(0, argument));
  }

  private int check(int result) throws DeviceException {
    if (result < 0) {
      throw failure(-result);
    }
    return result;
  }

  private DeviceException failure(int errno) {
    return new DeviceException(path, errno, Linux.describe(errno));
  }
}
