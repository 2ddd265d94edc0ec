package org.alogfs.internal.saved.json;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.client.EventPayload;
import org.jspecify.annotations.Nullable;

/** Reads one JSON value. A library would cost logcat more start-up time than it saves code. */
final class JsonParser {
  private static final int MAX_DEPTH = EventPayload.MAX_DEPTH + 2;
  private static final int MAX_LONG_DIGITS = 18;
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";
  private static final Pattern WHOLE =
      Pattern.compile("(-?\\d{1," + MAX_LONG_DIGITS + "})(\\.0+)?");
  private static final Pattern LITERAL =
      Pattern.compile("(-?(?:0|[1-9]\\d*+))(\\.\\d++)?([eE][+-]?\\d++)?|true|false|null");

  /** Any value but a string, a list, a map and a Long. It prints as it was written. */
  private record Literal(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  private final String text;
  private final Matcher literal;
  private int at;

  private JsonParser(String text) {
    this.text = text;
    this.literal = LITERAL.matcher(text);
  }

  /** Returns null if the text is not exactly one value. */
  static @Nullable Object parse(String text) {
    JsonParser parser = new JsonParser(text);
    Object value = parser.value(0);
    return text.substring(parser.at).isBlank() ? value : null;
  }

  /** Makes a Long of a whole number that some tool has rewritten as "1" or 1.0. */
  static @Nullable Object asLong(@Nullable Object value) {
    Matcher whole = value == null || value instanceof Long ? null : WHOLE.matcher("" + value);
    return whole != null && whole.matches() ? Long.valueOf(whole.group(1)) : value;
  }

  private @Nullable Object value(int depth) {
    if (depth > MAX_DEPTH) {
      return null;
    }
    if (take('{')) {
      return members(depth + 1);
    }
    if (take('[')) {
      return items(depth + 1);
    }
    if (take('"')) {
      return string();
    }
    if (!literal.region(at, text.length()).lookingAt()) {
      return null;
    }
    at = literal.end();
    String word = literal.group();
    boolean isLong = word.equals(literal.group(1)) && word.length() <= MAX_LONG_DIGITS;
    return isLong ? (Object) Long.parseLong(word) : new Literal(word);
  }

  private @Nullable Map<String, Object> members(int depth) {
    Map<String, Object> members = new LinkedHashMap<>();
    while (!take('}')) {
      String key = (members.isEmpty() || take(',')) && take('"') ? string() : null;
      Object value = key != null && take(':') ? value(depth) : null;
      if (value == null) {
        return null;
      }
      members.put(key, value);
    }
    return members;
  }

  private @Nullable List<Object> items(int depth) {
    List<Object> items = new ArrayList<>();
    while (!take(']')) {
      Object item = items.isEmpty() || take(',') ? value(depth) : null;
      if (item == null) {
        return null;
      }
      items.add(item);
    }
    return items;
  }

  private @Nullable String string() {
    StringBuilder out = new StringBuilder();
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '"') {
        return out.toString();
      }
      int meant = c == '\\' ? escape() : c;
      if (meant < 0) {
        return null;
      }
      out.append((char) meant);
    }
    return null;
  }

  private int escape() {
    int named = at < text.length() ? ESCAPES.indexOf(text.charAt(at)) : -1;
    if (named >= 0) {
      at++;
      return ESCAPED.charAt(named);
    }
    if (!text.startsWith("u", at) || at + 5 > text.length()) {
      return -1;
    }
    at += 5;
    try {
      return HexFormat.fromHexDigits(text, at - 4, at);
    } catch (IllegalArgumentException e) {
      return -1;
    }
  }

  private boolean take(char wanted) {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }
}
