package org.alogfs.internal.logcat.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.alogfs.client.EventPayload;
import org.alogfs.client.EventTag;
import org.alogfs.client.EventTags;
import org.alogfs.client.MalformedEventException;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.alogfs.internal.text.Bytes;
import org.jspecify.annotations.Nullable;

/** Turns events into text. */
public final class EventMessages {
  private static final int MAX_PROBLEMS_SHOWN = 20;

  private final EventTags tags;
  private final boolean descriptive;
  private final Bytes text = new Bytes();

  public EventMessages(EventTags tags, boolean descriptive) {
    this.tags = tags;
    this.descriptive = descriptive;
  }

  /** Loads the named file, or else the system's if there is one, and reports its bad lines. */
  public static EventTags loadTags(@Nullable Path named) {
    if (named == null && !Files.isReadable(EventTags.SYSTEM_FILE)) {
      return EventTags.none();
    }
    Path file = named == null ? EventTags.SYSTEM_FILE : named;
    try {
      EventTags tags = EventTags.load(file);
      List<String> problems = tags.problems();
      for (String problem : problems.subList(0, Math.min(problems.size(), MAX_PROBLEMS_SHOWN))) {
        Warning.print(file + ": " + problem);
      }
      if (problems.size() > MAX_PROBLEMS_SHOWN) {
        Warning.print(file + ": " + problems.size() + " bad lines in all");
      }
      return tags;
    } catch (IOException e) {
      throw Failure.of("read the tags file", e, "Give --tags an event-log-tags file.");
    }
  }

  /** The message is valid until the next call. */
  public Message of(byte[] payload, @Nullable IntFunction<Optional<EventTag>> otherTags) {
    OptionalInt number = EventPayload.tagOf(payload);
    EventTag tag = number.isEmpty() ? null : tags.byNumber(number.getAsInt()).orElse(null);
    if (tag == null && number.isPresent() && otherTags != null) {
      tag = otherTags.apply(number.getAsInt()).orElse(null);
    }
    text.clear();
    try {
      EventPayload event = EventPayload.decode(payload, ISO_8859_1);
      putValue(event.value(), descriptive && tag != null ? tag.fields() : List.of());
      if (event.strayBytes() > 0) {
        text.putLatin1(" (malformed event: " + event.strayBytes() + " stray bytes follow)");
      }
    } catch (MalformedEventException e) {
      text.putLatin1("malformed event (" + e.getMessage() + "): ");
      Escaping.PRINTABLE.copy(payload, 0, payload.length, text);
    }
    String unnamed = number.isEmpty() ? Message.UNTAGGED : "[" + number.getAsInt() + "]";
    byte[] name = (tag == null ? unnamed : tag.name()).getBytes(UTF_8);
    return Message.ofEvent(name, text);
  }

  /** The fields describe a list's items, or the first describes a lone value. */
  private void putValue(Object value, List<EventTag.Field> fields) {
    if (!(value instanceof List<?> items)) {
      putItem(value, fields, 0);
      return;
    }
    text.put('[');
    for (int i = 0; i < items.size(); i++) {
      if (i > 0) {
        text.put(',');
      }
      putItem(items.get(i), fields, i);
    }
    text.put(']');
  }

  private void putItem(Object item, List<EventTag.Field> fields, int index) {
    EventTag.Field field = index < fields.size() ? fields.get(index) : null;
    if (field != null) {
      text.put(field.name().getBytes(UTF_8)).put('=');
    }
    if (item instanceof List<?>) {
      putValue(item, List.of());
    } else {
      text.putLatin1(item instanceof Float number ? asPrintfDoes(number) : item.toString());
    }
    if (field != null && item instanceof Number) {
      text.putLatin1(unit(field.unit()));
    }
  }

  /** C's %f, which unlike Java's rounds the exact binary value. */
  private static String asPrintfDoes(float number) {
    String sign = Float.floatToRawIntBits(number) < 0 ? "-" : "";
    if (!Float.isFinite(number)) {
      return sign + (Float.isNaN(number) ? "nan" : "inf");
    }
    BigDecimal exact = new BigDecimal(Math.abs(number));
    return sign + exact.setScale(6, RoundingMode.HALF_EVEN).toPlainString();
  }

  private static String unit(char code) {
    return switch (code) {
      case '1' -> " objects";
      case '2' -> " bytes";
      case '3' -> "ms";
      case '4' -> " allocations";
      case '6' -> "%";
      case 's' -> "s";
      default -> "";
    };
  }
}
