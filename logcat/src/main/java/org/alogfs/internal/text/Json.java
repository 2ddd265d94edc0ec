package org.alogfs.internal.text;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes JSON on one line. Too little to be worth a library's start-up time. */
public final class Json {
  private Json() {}

  /** Takes maps, lists, strings, numbers, booleans and null. */
  public static String of(@Nullable Object value) {
    return append(new StringBuilder(256), value).toString();
  }

  private static StringBuilder append(StringBuilder out, @Nullable Object value) {
    if (value instanceof Map<?, ?> members) {
      String separator = "";
      out.append('{');
      for (Map.Entry<?, ?> member : members.entrySet()) {
        append(append(out.append(separator), member.getKey()).append(':'), member.getValue());
        separator = ",";
      }
      return out.append('}');
    }
    if (value instanceof List<?> items) {
      out.append('[');
      for (int i = 0; i < items.size(); i++) {
        append(out.append(i == 0 ? "" : ","), items.get(i));
      }
      return out.append(']');
    }
    // JSON has no number for NaN or infinity.
    if (value instanceof String || (value instanceof Float number && !Float.isFinite(number))) {
      return quote(out, value.toString());
    }
    return out.append(value);
  }

  /** Escapes more than JSON requires: whatever a terminal or a line splitter would act on. */
  private static StringBuilder quote(StringBuilder out, String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (c == '\n' || c == '\t') {
        out.append(c == '\n' ? "\\n" : "\\t");
      } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    return out.append('"');
  }
}
