package org.alogfs.client;

import java.io.Closeable;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes entries, with the JDK alone. Thread-safe, and unharmed by interrupts. A device that is
 * missing makes a call return {@link #FAILED}, and one that appears later is picked up.
 */
public final class LogWriter implements Closeable {
  public static final int FAILED = -1;

  private static final Set<String> RADIO_TAGS =
      Set.of("HTC_RIL", "AT", "GSM", "STK", "CDMA", "PHONE", "SMS");
  private static final LogWriter SHARED = new LogWriter(sharedDirectory());

  private final Path directory;
  private final Map<String, NodeWriter> nodes = new ConcurrentHashMap<>();

  public LogWriter(Path directory) {
    this.directory = directory;
  }

  /** A name that this JVM's locale cannot spell is a missing device like any other. */
  private static Path sharedDirectory() {
    try {
      return LogDirectory.fromEnvironment();
    } catch (InvalidPathException e) {
      return Path.of("/dev/null");
    }
  }

  /** Returns the process's writer, for {@link LogDirectory#fromEnvironment}. */
  public static LogWriter shared() {
    return SHARED;
  }

  /**
   * Logs a message, as several entries if it needs them, and returns the bytes written. As on
   * Android, telephony tags go to radio, and system and crash fall back to main.
   */
  public int text(String log, int priority, @Nullable String tag, String message) {
    String name = tag == null ? "" : tag;
    String target = name.startsWith("RIL") || RADIO_TAGS.contains(name) ? "radio" : log;
    boolean fallsBack = target.equals("system") || target.equals("crash");
    int written = 0;
    for (byte[] payload : TextPayload.encode(priority, name, message)) {
      if (!node(target).write(payload) && !(fallsBack && node("main").write(payload))) {
        return FAILED;
      }
      written += payload.length;
    }
    return written;
  }

  /** Logs a value that {@link EventPayload#encode} takes, and returns the bytes written. */
  public int event(int tag, @Nullable Object value) {
    byte[] payload = EventPayload.encode(tag, value);
    return node("events").write(payload) ? payload.length : FAILED;
  }

  /** Closes the nodes. A later write opens them again. */
  @Override
  public void close() {
    nodes.values().forEach(NodeWriter::close);
  }

  private NodeWriter node(String log) {
    NodeWriter node = nodes.get(log);
    return node != null
        ? node
        : nodes.computeIfAbsent(
            log, name -> new NodeWriter(directory.resolve(name), System::nanoTime));
  }
}
