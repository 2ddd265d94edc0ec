package org.alogfs.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Where ALOGFS_FALLBACK=stderr sends the entries of a missing device, in logcat's brief layout. */
final class StandardError {
  static final boolean IS_FALLBACK = "stderr".equals(System.getenv("ALOGFS_FALLBACK"));

  private StandardError() {}

  static void printText(byte[] payload) {
    TextPayload text = TextPayload.parse(payload);
    print(text.priority(), text.tag(), text.message());
  }

  static void printEvent(byte[] payload) {
    try {
      EventPayload event = EventPayload.decode(payload, UTF_8);
      print(Priority.INFO, "[" + event.tag() + "]", shown(event.value()));
    } catch (MalformedEventException e) {
      throw new IllegalStateException("we encoded it", e);
    }
  }

  private static String shown(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(StandardError::shown).collect(Collectors.joining(",", "[", "]"));
    }
    return value instanceof Float number
        ? String.format(Locale.ROOT, "%f", number)
        : value.toString();
  }

  /**
   * Through System.err, which test runners capture, and in one call, so that threads do not mix.
   */
  private static void print(int priority, String tag, String message) {
    long pid = ProcessHandle.current().pid();
    String prefix =
        String.format(Locale.ROOT, "%c/%-8s(%5d): ", Priority.letter(priority), tag, pid);
    String text = message.endsWith("\n") ? message.substring(0, message.length() - 1) : message;
    StringBuilder lines = new StringBuilder();
    for (String line : text.split("\n", -1)) {
      appendEscaped(prefix + line, lines);
      lines.append('\n');
    }
    System.err.print(lines);
  }

  private static void appendEscaped(String line, StringBuilder out) {
    for (int i = 0; i < line.length(); i++) {
      char character = line.charAt(i);
      if (character == '\t' || !Character.isISOControl(character)) {
        out.append(character);
      } else {
        for (byte part : String.valueOf(character).getBytes(UTF_8)) {
          out.append(String.format("\\x%02X", part));
        }
      }
    }
  }
}
