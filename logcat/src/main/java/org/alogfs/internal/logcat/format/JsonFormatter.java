package org.alogfs.internal.logcat.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.alogfs.client.EventPayload;
import org.alogfs.client.MalformedEventException;
import org.alogfs.client.Priority;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.ProcessName;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.options.Format;
import org.alogfs.internal.logcat.report.Warning;
import org.alogfs.internal.text.Bytes;
import org.alogfs.internal.text.Json;
import org.jspecify.annotations.Nullable;

/** JSON Lines. Its keys are a promise: docs/logcat.md lists them. */
public final class JsonFormatter implements Formatter {
  private final DateTimeFormatter rfc3339 =
      new DateTimeFormatterBuilder().appendInstant(9).toFormatter();
  private final Map<Stamp.Kind, Timestamps> clocks = new HashMap<>();
  private final Bytes clock = new Bytes();
  private boolean warned;

  @Override
  public void format(SourceEntry item, Message message, Bytes out) {
    Entry entry = item.entry();
    Map<String, Object> json = new LinkedHashMap<>();
    addTime(entry.stamp(), json);
    if (!item.log().name().isEmpty()) {
      json.put("log", item.log().name());
    }
    if (entry.pid() != Entry.ABSENT) {
      json.put("pid", entry.pid());
    }
    if (entry.tid() != Entry.ABSENT) {
      json.put("tid", entry.tid());
    }
    entry.uid().ifPresent(uid -> json.put("uid", Integer.toUnsignedLong(uid)));
    if (message.priority() != Entry.ABSENT) {
      json.put("priority", String.valueOf(Priority.letter(message.priority())));
    }
    if (!(entry instanceof TextEntry text) || text.tag() != null) {
      json.put("tag", new String(message.tag(), UTF_8));
    }
    json.put("message", message.text());
    if (entry instanceof TextEntry text) {
      json.putAll(text.extras());
      warnOfCodePage(text.text());
    } else if (message.isEvent() && entry instanceof BinaryEntry event) {
      addEvent(event.payload(), json);
    }
    ProcessName process = item.process();
    if (process != null) {
      json.put(TextEntry.PROCESS, process.text());
    }
    out.put(Json.of(json).getBytes(UTF_8)).put('\n');
  }

  private void warnOfCodePage(byte[] text) {
    if (!warned && !Arrays.equals(text, new String(text, UTF_8).getBytes(UTF_8))) {
      warned = true;
      Warning.print(
          "some text is not UTF-8, and is U+FFFD in JSON. If the file is in a code page, convert"
              + " it first: iconv -f PAGE -t UTF-8");
    }
  }

  private void addTime(@Nullable Stamp stamp, Map<String, Object> json) {
    if (stamp == null) {
      return;
    }
    if (stamp.kind() == Stamp.Kind.INSTANT) {
      json.put("time", rfc3339.format(Instant.ofEpochSecond(stamp.seconds(), stamp.nanos())));
      json.put("sec", stamp.seconds());
      json.put("nsec", stamp.nanos());
    } else {
      clocks.computeIfAbsent(stamp.kind(), JsonFormatter::showingAllOf).put(stamp, clock.clear());
      json.put("clock", new String(clock.array(), 0, clock.length(), UTF_8).strip());
    }
  }

  private static Timestamps showingAllOf(Stamp.Kind kind) {
    Format format = new Format();
    format.add(
        switch (kind) {
          case DATED_CLOCK -> "nsec,year";
          case ZONED_CLOCK -> "nsec,zone";
          case INSTANT, CLOCK, SINCE_BOOT, TIME_OF_DAY -> "nsec";
        });
    return new Timestamps(format, false);
  }

  private static void addEvent(byte[] payload, Map<String, Object> json) {
    EventPayload.tagOf(payload)
        .ifPresent(number -> json.put("event", Integer.toUnsignedLong(number)));
    try {
      json.put("value", EventPayload.decode(payload, UTF_8).value());
    } catch (MalformedEventException e) {
      json.put("malformed", true);
    }
  }
}
