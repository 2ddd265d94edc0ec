package org.alogfs.internal.logcat.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.alogfs.client.EventPayload;
import org.alogfs.client.LogEntry;
import org.alogfs.client.MalformedEventException;
import org.alogfs.client.Priority;
import org.alogfs.internal.logcat.entry.Item;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.text.Bytes;
import org.alogfs.internal.text.Json;

/** JSON Lines. Its keys are a promise: docs/logcat.md lists them. */
public final class JsonFormatter implements Formatter {
  private final DateTimeFormatter rfc3339 =
      new DateTimeFormatterBuilder().appendInstant(9).toFormatter();

  @Override
  public void format(Item item, Message message, Bytes out) {
    LogEntry entry = item.entry();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("time", rfc3339.format(Instant.ofEpochSecond(entry.seconds(), entry.nanos())));
    json.put("sec", entry.seconds());
    json.put("nsec", entry.nanos());
    if (!item.log().name().isEmpty()) {
      json.put("log", item.log().name());
    }
    json.put("pid", entry.pid());
    json.put("tid", entry.tid());
    entry.uid().ifPresent(uid -> json.put("uid", Integer.toUnsignedLong(uid)));
    json.put("priority", String.valueOf(Priority.letter(message.priority)));
    json.put("tag", new String(message.tag, UTF_8));
    json.put("message", message.text());
    if (item.log().holdsEvents()) {
      addEvent(entry.payload(), json);
    }
    out.put(Json.of(json).getBytes(UTF_8)).put('\n');
  }

  private static void addEvent(byte[] payload, Map<String, Object> json) {
    EventPayload.tagOf(payload).ifPresent(number -> json.put("event", number));
    try {
      json.put("value", EventPayload.decode(payload, UTF_8).value());
    } catch (MalformedEventException e) {
      json.put("malformed", true);
    }
  }
}
