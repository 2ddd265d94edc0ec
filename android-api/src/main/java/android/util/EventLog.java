package android.util;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.alogfs.client.EventPayload;
import org.alogfs.client.EventTag;
import org.alogfs.client.EventTags;
import org.alogfs.client.LogEntry;
import org.alogfs.client.LogReader;
import org.alogfs.client.LogWriter;
import org.alogfs.client.MalformedEventException;
import org.alogfs.internal.client.DeviceFinder;
import org.alogfs.internal.client.LogdReader;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.protocol.PublishedFiles;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the events log. A write returns the bytes written, or a negative number if there
 * is no device. Tag names come from the file that the system property {@code alogfs.tags} names,
 * else from /system/etc/event-log-tags.
 */
public final class EventLog {

  /** An event that was read. */
  public static final class Event {
    private final LogEntry entry;

    private Event(LogEntry entry) {
      this.entry = entry;
    }

    public int getProcessId() {
      return entry.pid();
    }

    public int getThreadId() {
      return entry.tid();
    }

    /** Returns the writer's uid, or -1 if the device gives none. */
    public int getUid() {
      return entry.uid().orElse(-1);
    }

    public long getTimeNanos() {
      return entry.epochNanos();
    }

    public int getTag() {
      return EventPayload.tagOf(entry.payload()).orElse(-1);
    }

    /** Returns an Integer, Long, Float, String or Object[] of those; null if it is malformed. */
    public @Nullable Object getData() {
      try {
        return withArrays(EventPayload.decode(entry.payload(), UTF_8).value());
      } catch (MalformedEventException e) {
        return null;
      }
    }

    /** Events are equal if their headers and payloads are. */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Event event && Arrays.equals(entry.toBytes(), event.entry.toBytes());
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(entry.toBytes());
    }

    private static Object withArrays(Object value) {
      return value instanceof List<?> items
          ? items.stream().map(Event::withArrays).toArray()
          : value;
    }
  }

  /** Loaded on first use. */
  private static final class Names {
    static final EventTags TAGS = load();

    private static EventTags load() {
      String named = System.getProperty("alogfs.tags");
      try {
        return EventTags.load(named == null ? EventTags.SYSTEM_FILE : Path.of(named));
      } catch (IOException e) {
        if (named != null) {
          Log.w("EventLog", "cannot read the file that alogfs.tags names: " + e.getMessage());
        }
        return EventTags.none();
      }
    }
  }

  private EventLog() {}

  public static int writeEvent(int tag, int value) {
    return LogWriter.shared().event(tag, value);
  }

  public static int writeEvent(int tag, long value) {
    return LogWriter.shared().event(tag, value);
  }

  public static int writeEvent(int tag, float value) {
    return LogWriter.shared().event(tag, value);
  }

  public static int writeEvent(int tag, @Nullable String value) {
    return LogWriter.shared().event(tag, value);
  }

  /** Writes a list, as {@link EventPayload#encode} does. */
  public static int writeEvent(int tag, @Nullable Object @Nullable ... list) {
    return LogWriter.shared().event(tag, list);
  }

  /** Adds to the output the events now in the log that have one of the tags, oldest first. */
  public static void readEvents(int[] tags, Collection<Event> output) throws IOException {
    try {
      forEachStored(
          DeviceFinder.find(),
          entry -> {
            Event event = new Event(entry);
            int tag = event.getTag();
            if (IntStream.of(tags).anyMatch(wanted -> wanted == tag)) {
              output.add(event);
            }
          });
    } catch (InvalidPathException e) {
      throw new IOException("ALOGFS_DIR is not ASCII, which needs a UTF-8 locale", e);
    }
  }

  private static void forEachStored(Path directory, Consumer<LogEntry> action) throws IOException {
    if (PublishedFiles.hasSockets(directory)) {
      LogdReader.dump(directory, LogIds.EVENTS).forEach(action);
      return;
    }
    try (LogReader reader = LogReader.open(directory.resolve("events"))) {
      reader.requestUids();
      reader.mark();
      for (LogEntry entry; (entry = reader.nextBeforeMark()) != null; ) {
        action.accept(entry);
      }
    }
  }

  /** Returns null for an unknown tag. */
  public static @Nullable String getTagName(int tag) {
    return Names.TAGS.byNumber(tag).map(EventTag::name).orElse(null);
  }

  /** Returns -1 for an unknown name. */
  public static int getTagCode(String name) {
    return Names.TAGS.byName(name).map(EventTag::number).orElse(-1);
  }
}
