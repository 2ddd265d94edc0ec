package org.alogfs.client;

import java.io.Closeable;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.client.KnownServer;
import org.alogfs.internal.client.ProcessServer;
import org.alogfs.internal.client.ServerWatch;
import org.alogfs.internal.client.SocketWriter;
import org.alogfs.internal.client.WriteOutcome;
import org.alogfs.internal.protocol.DatagramLayout;
import org.alogfs.internal.protocol.LogIds;
import org.jspecify.annotations.Nullable;

/**
 * Writes entries: to nodes with the JDK alone, and to a socket directory through jffi. Thread-safe,
 * and unharmed by interrupts. A device that is missing makes a call return {@link #FAILED}, and one
 * that appears later is picked up.
 */
public final class LogWriter implements Closeable {
  public static final int FAILED = -1;

  private static final LogWriter SHARED = new LogWriter(ServerWatch.shared());

  private final ServerWatch watch;
  private final Map<String, NodeWriter> nodes = new ConcurrentHashMap<>();
  private final SocketWriter sockets = new SocketWriter();

  /** Takes a directory of nodes, or one of logd's sockets. */
  public LogWriter(Path directory) {
    this(new ServerWatch(ProcessServer.resolve(directory)));
  }

  private LogWriter(ServerWatch watch) {
    this.watch = watch;
  }

  /**
   * Returns the process's writer: for {@code $ALOGFS_DIR}, else /dev/log, or /dev/socket while only
   * that holds a device.
   */
  public static LogWriter shared() {
    return SHARED;
  }

  /**
   * Logs a message, as several entries if it needs them, and returns the bytes written. As on
   * Android, telephony tags go to radio, system and crash fall back to main, and a message below a
   * level that is set (see {@link Priority#threshold}) is dropped, and {@link #FAILED}.
   */
  public int text(String log, int priority, @Nullable String tag, String message) {
    if (priority < watch.levelOf(tag)) {
      return FAILED;
    }
    String name = tag == null ? "" : tag;
    String target = LogIds.isRadioTag(name) ? "radio" : log;
    boolean fallsBack = target.equals("system") || target.equals("crash");
    int written = 0;
    for (byte[] payload : TextPayload.encode(priority, name, message, maxPayload())) {
      WriteOutcome outcome = write(target, payload);
      if (outcome != WriteOutcome.STORED && fallsBack) {
        outcome = write("main", payload);
      }
      if (outcome == WriteOutcome.ABSENT && StandardError.IS_FALLBACK) {
        StandardError.printText(payload);
      } else if (outcome != WriteOutcome.STORED) {
        return FAILED;
      }
      written += payload.length;
    }
    return written;
  }

  /** Logs a value that {@link EventPayload#encode} takes, and returns the bytes written. */
  public int event(int tag, @Nullable Object value) {
    byte[] payload = EventPayload.encode(tag, value, maxPayload());
    WriteOutcome outcome = write("events", payload);
    if (outcome == WriteOutcome.ABSENT && StandardError.IS_FALLBACK) {
      StandardError.printEvent(payload);
    } else if (outcome != WriteOutcome.STORED) {
      return FAILED;
    }
    return payload.length;
  }

  /** Closes the nodes and the socket. A later write opens them again. */
  @Override
  public void close() {
    nodes.values().forEach(NodeWriter::close);
    sockets.close();
  }

  private int maxPayload() {
    return watch.current().isAndroids()
        ? DatagramLayout.ANDROID_MAX_PAYLOAD
        : EntryLayout.MAX_PAYLOAD;
  }

  private WriteOutcome write(String log, byte[] payload) {
    WriteOutcome outcome = write(watch.current(), log, payload);
    return outcome == WriteOutcome.ABSENT ? write(watch.recheck(), log, payload) : outcome;
  }

  private WriteOutcome write(KnownServer server, String log, byte[] payload) {
    return server.hasSockets()
        ? sockets.write(server, log, payload)
        : node(server.directory(), log).write(payload);
  }

  private NodeWriter node(Path directory, String log) {
    NodeWriter node = nodes.get(log);
    return node != null
        ? node
        : nodes.computeIfAbsent(
            log, name -> new NodeWriter(directory.resolve(name), System::nanoTime));
  }
}
