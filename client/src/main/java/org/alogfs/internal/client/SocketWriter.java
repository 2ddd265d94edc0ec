package org.alogfs.internal.client;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.protocol.DatagramLayout;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.LogIds;

/**
 * Sends entries to logdw, and waits while its queue is full. The JDK has no such socket, so this
 * calls the C library. Thread-safe.
 */
public final class SocketWriter {

  private static final byte[] CHEAP_COMMAND = "getLogSize 0\0".getBytes(US_ASCII);
  private static final int CONFIRM_ATTEMPTS = 200;
  private static final int PAUSE_MILLIS = 10;

  private final ByteBuffer buffer =
      ByteBuffer.allocateDirect(DatagramLayout.MAX_SIZE).order(ByteOrder.nativeOrder());
  private int fd = -1;
  private long instance;
  private boolean lacksLibc;

  public synchronized WriteOutcome write(KnownServer server, String log, byte[] payload) {
    try {
      return lacksLibc ? WriteOutcome.REFUSED : deliver(server, log, payload);
    } catch (LinkageError e) {
      lacksLibc = true;
      System.err.printf(
          "alogfs: nothing can be logged to %s, since jffi did not load (%s). Put jffi.jar and"
              + " jffi-native.jar on the class path, or set ALOGFS_DIR to a mount.%n",
          server.directory(), e.toString().lines().findFirst().orElse(""));
      return WriteOutcome.REFUSED;
    }
  }

  private WriteOutcome deliver(KnownServer server, String log, byte[] payload) {
    int id = LogIds.of(log);
    int result =
        LogIds.hasNode(id)
            ? send(server, compose(server.isAndroids(), id, payload))
            : -Errors.ENOENT;
    if (result < 0) {
      return result == -Errors.ENOENT || result == -Errors.ECONNREFUSED
          ? WriteOutcome.ABSENT
          : WriteOutcome.REFUSED;
    }
    return !server.hasStore() || confirm(server.directory())
        ? WriteOutcome.STORED
        : WriteOutcome.REFUSED;
  }

  public synchronized void close() {
    if (fd >= 0) {
      LIBC.close(fd);
    }
    fd = -1;
  }

  private ByteBuffer compose(boolean androidsForm, int id, byte[] payload) {
    Instant now = Instant.now();
    int tid = threadId();
    if (androidsForm) {
      buffer.clear().put((byte) id).putShort((short) tid);
    } else {
      buffer.clear().put(DatagramLayout.OUR_MARK).put((byte) id).putShort((short) 0).putInt(tid);
    }
    return buffer.putInt((int) now.getEpochSecond()).putInt(now.getNano()).put(payload).flip();
  }

  /** glibc has no gettid before 2.30, but the id of a thread's CPU clock is ~tid << 3 | flags. */
  private int threadId() {
    LIBC.pthread_getcpuclockid(LIBC.pthread_self(), Linux.addressOf(buffer));
    return ~(buffer.clear().getInt(0) >> 3);
  }

  private int send(KnownServer server, ByteBuffer datagram) {
    if (fd >= 0 && instance == server.instance() && NativeIo.write(fd, datagram) >= 0) {
      return 0;
    }
    close();
    instance = server.instance();
    fd = NativeIo.connect(server.directory().resolve(FileNames.WRITE_SOCKET), UnixSockets.DATAGRAM);
    return fd < 0 ? fd : NativeIo.write(fd, datagram);
  }

  /**
   * Waits until the entry is in the store, by sending any command: the server stores all queued
   * datagrams before it answers one. It hangs up when it has too many clients or restarts.
   */
  private boolean confirm(Path sockets) {
    for (int attempt = 0; attempt < CONFIRM_ATTEMPTS; attempt++) {
      int control = NativeIo.connect(sockets.resolve(FileNames.CONTROL_SOCKET), UnixSockets.STREAM);
      if (control < 0) {
        return false;
      }
      boolean answered =
          NativeIo.write(control, buffer.clear().put(CHEAP_COMMAND).flip()) > 0
              && NativeIo.read(control, buffer) > 0;
      LIBC.close(control);
      if (answered) {
        return true;
      }
      // A sleep that a pending interrupt does not end.
      NativeIo.poll(0, PAUSE_MILLIS);
    }
    return false;
  }
}
