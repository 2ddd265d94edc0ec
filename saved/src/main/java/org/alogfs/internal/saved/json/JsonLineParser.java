package org.alogfs.internal.saved.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.saved.Origin;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.layout.LineFields;
import org.alogfs.internal.saved.layout.LineScanner;
import org.alogfs.internal.saved.layout.StampParser;
import org.jspecify.annotations.Nullable;

/** Reads what -v json wrote. */
public final class JsonLineParser {
  /** What tells our lines from other JSON with a message, where they stand after a prefix. */
  public static final String OUR_KEYS = "\"priority\":";

  private static final List<String> EXTRAS =
      List.of(TextEntry.USER, TextEntry.PACKAGE, TextEntry.PROCESS, "event", "value", "malformed");
  private static final Pattern USER = Pattern.compile("[a-z0-9_]{1,32}");
  private static final long MAX_SECONDS = 999_999_999_999L;

  private JsonLineParser() {}

  /** Returns null if the line is no object with a message. */
  public static @Nullable SavedEntry parse(String line) {
    if (!(JsonParser.parse(line) instanceof Map<?, ?> json)
        || !(json.get("message") instanceof String message)) {
      return null;
    }
    LineFields fields = idsAndTagOf(json);
    if (json.get("sec") instanceof Long seconds && json.get("nsec") instanceof Long nanos) {
      fields.stamp = instant(seconds, nanos);
      if (fields.stamp == null) {
        return null;
      }
    } else if (json.get("clock") instanceof String clock
        && !StampParser.take(LineScanner.over(clock), fields)) {
      return null;
    }
    if (json.get("priority") instanceof String letter) {
      fields.takePriority(LineScanner.over(letter));
    }
    fields.extras = extras(json);
    Origin origin =
        json.get("log") instanceof String log && Origin.isName(log)
            ? Origin.of(log)
            : Origin.UNKNOWN;
    return new SavedEntry(origin, fields.withMessage(message.getBytes(UTF_8)));
  }

  /** Reads the keys that Android Studio's export has too. */
  static LineFields idsAndTagOf(Map<?, ?> json) {
    LineFields fields = new LineFields();
    fields.pid =
        JsonParser.asLong(json.get("pid")) instanceof Long pid ? pid.intValue() : Entry.ABSENT;
    fields.tid =
        JsonParser.asLong(json.get("tid")) instanceof Long tid ? tid.intValue() : Entry.ABSENT;
    if (JsonParser.asLong(json.get("uid")) instanceof Long uid) {
      fields.uid = OptionalInt.of(uid.intValue());
    }
    fields.tag = json.get("tag") instanceof String tag ? tag.getBytes(UTF_8) : null;
    return fields;
  }

  /** Returns null for a time that cannot be. */
  static @Nullable Stamp instant(long seconds, long nanos) {
    boolean isPossible =
        Math.abs(seconds) <= MAX_SECONDS && nanos >= 0 && nanos < BinaryEntry.NANOS_PER_SECOND;
    return isPossible ? Stamp.instant(seconds, (int) nanos) : null;
  }

  private static Map<String, Object> extras(Map<?, ?> json) {
    Map<String, Object> extras = new LinkedHashMap<>();
    for (String key : EXTRAS) {
      Object value = json.get(key);
      // A user's name is printed as it is.
      if (value != null && (!key.equals(TextEntry.USER) || USER.matcher("" + value).matches())) {
        extras.put(key, value);
      }
    }
    return extras;
  }
}
