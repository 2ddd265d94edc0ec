package org.alogfs.internal.logcat.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.alogfs.client.EventPayload;
import org.alogfs.client.EventTag;
import org.alogfs.client.EventTags;
import org.alogfs.client.MalformedEventException;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.options.Format;
import org.alogfs.internal.logcat.options.Format.Modifier;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.alogfs.internal.text.Bytes;
import org.jspecify.annotations.Nullable;

/** Turns events into text. */
public final class EventMessages {
  private static final int MAX_PROBLEMS_SHOWN = 20;

  private final EventTags tags;
  private final boolean descriptive;
  private final boolean allowsNoValue;
  private final Bytes text = new Bytes();
  private Iterator<EventTag.Field> fields = Collections.emptyIterator();

  public EventMessages(EventTags tags, Format format) {
    this.tags = tags;
    descriptive = format.has(Modifier.DESCRIPTIVE);
    allowsNoValue = format.dialect().printsEmptyMessages;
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
    fields = descriptive && tag != null ? tag.fields().iterator() : Collections.emptyIterator();
    if (!(allowsNoValue && payload.length == Integer.BYTES)) {
      putPayload(payload);
    }
    String unnamed =
        number.isEmpty()
            ? Message.UNTAGGED
            : "[" + Integer.toUnsignedString(number.getAsInt()) + "]";
    byte[] name = (tag == null ? unnamed : tag.name()).getBytes(UTF_8);
    return Message.ofEvent(name, text);
  }

  private void putPayload(byte[] payload) {
    try {
      EventPayload event = EventPayload.decode(payload, ISO_8859_1);
      putValue(event.value());
      if (event.strayBytes() > 0) {
        text.putLatin1(" (malformed event: " + event.strayBytes() + " stray bytes follow)");
      }
    } catch (MalformedEventException e) {
      text.putLatin1("malformed event (" + e.getMessage() + "): ");
      Escaping.PRINTABLE.copy(payload, 0, payload.length, text);
    }
  }

  private void putValue(Object value) {
    if (value instanceof List<?> items) {
      text.put('[');
      for (int i = 0; i < items.size(); i++) {
        if (i > 0) {
          text.put(',');
        }
        putValue(items.get(i));
      }
      text.put(']');
      return;
    }
    EventTag.Field field = nextField(value);
    if (field != null) {
      text.put(field.name().getBytes(UTF_8)).put('=');
    }
    text.putLatin1(EventValues.text(value, field == null ? ' ' : field.unit()));
  }

  /**
   * The fields describe the values in order, however those are nested. As on Android, the first
   * value of another type than its field's ends the description.
   */
  private EventTag.@Nullable Field nextField(Object value) {
    EventTag.Field field = fields.hasNext() ? fields.next() : null;
    if (field != null && field.type() != EventValues.typeOf(value)) {
      fields = Collections.emptyIterator();
      return null;
    }
    return field;
  }
}
