package org.alogfs.internal.client;

import static org.alogfs.internal.protocol.PacketLayout.V4_HEADER_SIZE;

import java.io.Closeable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.alogfs.client.DeviceException;
import org.alogfs.client.LogEntry;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.Notice;
import org.alogfs.internal.protocol.PacketLayout;
import org.jspecify.annotations.Nullable;

/**
 * Reads from logdr, ours or Android's. When ours hangs up and lives on, it resumes with no gap and
 * no repeat: see docs/protocol.md. Not thread-safe.
 */
public final class LogdReader implements Closeable {

  private static final long NOTHING_YET = -1;
  private static final int MAX_FRUITLESS_TRIES = 40;
  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  /** Android's logd does not say when it has caught up, and is given this long. */
  private static final long SETTLING_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final Path directory;
  private final Path socket;
  private final LogdRequest request;
  private final @Nullable Notice notice;
  private final ByteBuffer packet = Linux.allocate(2 * PacketLayout.MAX_SIZE);
  private @Nullable ServerConnection connection;
  private @Nullable IntConsumer wrapWaiter;
  private boolean isOurs;
  private boolean awaitsMark;
  private boolean needsLaterMark;
  private long settledAt = System.nanoTime();
  private long sequence = NOTHING_YET;
  private long lost;
  private int fruitlessTries;

  public LogdReader(Path directory, LogdRequest request) throws DeviceException {
    this.directory = directory;
    this.socket = directory.resolve(FileNames.READ_SOCKET);
    this.request = request;
    Notice found = Notice.read(directory);
    notice = found != null && found.isLive() ? found : null;
    isOurs = notice != null;
    awaitsMark = isOurs;
    connect();
  }

  /** Returns what a log holds, with version 2 headers, or version 1 where logd gave no uid. */
  public static List<LogEntry> dump(Path directory, int logId) throws DeviceException {
    List<LogEntry> entries = new ArrayList<>();
    try (LogdReader reader =
        new LogdReader(directory, new LogdRequest(true, List.of(logId), 0, 0, 0, false))) {
      for (byte[] packet = reader.next(); packet != null; packet = reader.next()) {
        entries.add(toLogEntry(packet));
      }
    }
    return entries;
  }

  private static LogEntry toLogEntry(byte[] packet) {
    ByteBuffer from = ByteBuffer.wrap(packet).order(ByteOrder.nativeOrder());
    int header = from.getChar(EntryLayout.HEADER_SIZE_OFFSET);
    int length = Math.min(packet.length - header, EntryLayout.MAX_PAYLOAD);
    boolean hasUid = header == V4_HEADER_SIZE;
    // The time is whatever the sender said, so the nanoseconds may come to more than a second.
    Instant time =
        Instant.ofEpochSecond(
            Integer.toUnsignedLong(from.getInt(EntryLayout.SECONDS_OFFSET)),
            Integer.toUnsignedLong(from.getInt(EntryLayout.NANOS_OFFSET)));
    ByteBuffer entry =
        ByteBuffer.allocate(EntryLayout.V2_HEADER_SIZE + length).order(ByteOrder.nativeOrder());
    entry.putShort((short) length).putShort((short) (hasUid ? EntryLayout.V2_HEADER_SIZE : 0));
    entry.putInt(from.getInt(EntryLayout.PID_OFFSET)).putInt(from.getInt(EntryLayout.TID_OFFSET));
    entry.putInt((int) time.getEpochSecond()).putInt(time.getNano());
    if (hasUid) {
      entry.putInt(from.getInt(PacketLayout.UID_OFFSET));
    }
    return LogEntry.of(entry.put(packet, header, length).flip());
  }

  /**
   * Returns the next entry, with a header of version 3 or 4. It waits for the entries that were
   * already stored, and returns null after them. A stream then returns null whenever none is ready.
   */
  public byte @Nullable [] next() throws DeviceException {
    while (connection != null) {
      if (wrapWaiter != null && sequence == NOTHING_YET) {
        wrapWaiter.accept(connection.fd);
      }
      int length =
          request.dump() || awaitsMark
              ? connection.readWithin(
                  (long) ServerConnection.TIMEOUT_SECONDS + request.wrapSeconds())
              : connection.read(TimeUnit.NANOSECONDS.toMillis(settledAt - System.nanoTime()));
      if (length != 0) {
        byte[] entry = length < 0 ? null : take(length);
        if (entry != null || !needsLaterMark) {
          return entry;
        }
        needsLaterMark = false;
        catchUp();
        continue;
      }
      close();
      if (isOurs) {
        reconnect();
      } else if (!request.dump()) {
        throw new DeviceException(socket, Errors.ENOTCONN, "logd hung up");
      }
    }
    return null;
  }

  /**
   * A dump that is held back until a log wraps may take hours to begin. This leaves that wait to
   * the caller, who gets the descriptor to poll, and may give up by throwing.
   */
  public void awaitWrapWith(IntConsumer waiter) {
    wrapWaiter = waiter;
  }

  /** Returns whether {@link #next} waits for what is stored, so that a null means all is read. */
  public boolean isCatchingUp() {
    return request.dump() || awaitsMark || settledAt - System.nanoTime() > 0;
  }

  /** Makes a stream wait once more for all that is stored now. */
  public void catchUp() throws DeviceException {
    if (!isOurs) {
      settledAt = System.nanoTime() + SETTLING_NANOS;
    } else if (awaitsMark) {
      // The mark that is on its way covers only what was stored when it was asked for.
      needsLaterMark = !request.dump();
    } else if (!isCatchingUp() && request.spills() && connection != null) {
      // A new connection would not have the spill. A server that keeps none hangs up, and we
      // resume.
      awaitsMark = true;
      connection.send("mark");
    } else if (!isCatchingUp()) {
      close();
      awaitsMark = true;
      reconnect();
    }
  }

  /** Returns whether the server is ours, which gives each entry a {@link #sequence}. */
  public boolean givesSequences() {
    return isOurs;
  }

  /** Returns the sequence number of the entry that {@link #next} has just given. */
  public long sequence() {
    return sequence;
  }

  /** Returns what to poll for more. It changes when the reader resumes. */
  public int descriptor() {
    ServerConnection current = connection;
    return current == null ? -1 : current.fd;
  }

  /** Returns how many entries have been discarded unread since the last call, if ours says so. */
  public long takeLost() {
    long count = lost;
    lost = 0;
    return count;
  }

  @Override
  public void close() {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }

  private byte @Nullable [] take(int length) throws DeviceException {
    int payload = packet.getChar(EntryLayout.LENGTH_OFFSET);
    int header = packet.getChar(EntryLayout.HEADER_SIZE_OFFSET);
    boolean isExtended = header == PacketLayout.EXTENDED_HEADER_SIZE;
    boolean isLogds = header == EntryLayout.V2_HEADER_SIZE || header == V4_HEADER_SIZE;
    if (length != header + payload || !(isExtended || (isLogds && payload > 0))) {
      throw new DeviceException(socket, Errors.EPROTO, "What it sent is no entry");
    }
    fruitlessTries = 0;
    // Trust the header's size over the notice, which may be missing, or left by an earlier server.
    isOurs = isExtended;
    awaitsMark &= isExtended && payload > 0;
    if (isExtended) {
      lost += Integer.toUnsignedLong(packet.getInt(PacketLayout.LOST_OFFSET));
      sequence = Math.max(sequence, packet.getLong(PacketLayout.SEQUENCE_OFFSET));
    }
    if (payload == 0) {
      if (request.dump()) {
        close();
      }
      return null;
    }
    int kept = Math.min(header, V4_HEADER_SIZE);
    byte[] bytes = new byte[kept + payload];
    packet.putShort(EntryLayout.HEADER_SIZE_OFFSET, (short) kept);
    packet.get(0, bytes, 0, kept).get(header, bytes, kept, payload);
    return bytes;
  }

  private void connect() throws DeviceException {
    String text = sequence == NOTHING_YET ? request.text() : request.textToResume(sequence);
    connection = ServerConnection.toSocket(socket, UnixSockets.SEQPACKET, text, packet);
  }

  /** Another server numbers anew what it took from a store, so there is no resuming with it. */
  private void reconnect() throws DeviceException {
    String problem = "The server keeps hanging up";
    for (; fruitlessTries < MAX_FRUITLESS_TRIES && !hasEnded(); fruitlessTries++) {
      LockSupport.parkNanos(fruitlessTries == 0 ? 0 : RETRY_NANOS);
      try {
        connect();
      } catch (DeviceException e) {
        problem = "The server is gone";
        continue;
      }
      if (!hasEnded()) {
        fruitlessTries++;
        return;
      }
      close();
    }
    throw new DeviceException(
        socket, Errors.ENOTCONN, hasEnded() ? "The server has ended" : problem);
  }

  private boolean hasEnded() {
    if (notice == null) {
      return false;
    }
    Notice now = Notice.read(directory);
    return now == null || !now.isLive() || now.instance() != notice.instance();
  }
}
