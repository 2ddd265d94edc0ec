package org.alogfs.internal.saved.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.input.InputWindow;

/** Cuts a JSON document of any size into values that are small enough to parse. */
final class JsonSplitter {
  private static final int MAX_VALUE_BYTES = 1 << 20;
  private static final char REPLACEMENT = 0xfffd;

  private final InputWindow window;
  private final ReadContext context;
  private long line = 1;
  private boolean warned;

  JsonSplitter(InputWindow window, ReadContext context) {
    this.context = context;
    this.window = window;
  }

  /** Skips spaces, and returns whether anything follows. */
  boolean hasMore() throws IOException {
    // Outside a string, only a byte-order mark has bytes above ASCII.
    while (window.has(1) && window.bytes[window.start] <= ' ') {
      line += window.bytes[window.start++] == '\n' ? 1 : 0;
    }
    return window.size() > 0;
  }

  boolean take(char wanted) throws IOException {
    if (!hasMore()) {
      throw cutOff();
    }
    boolean found = window.bytes[window.start] == wanted;
    window.start += found ? 1 : 0;
    return found;
  }

  void expect(char wanted) throws IOException {
    if (!take(wanted)) {
      throw damaged("lacks a " + wanted);
    }
  }

  /** Takes the next value, and returns what {@link JsonParser} makes of it. */
  Object takeValue() throws IOException {
    hasMore();
    long firstLine = line;
    int length = measure(true);
    String text = new String(window.bytes, window.start, length, UTF_8);
    if (!warned && text.indexOf(REPLACEMENT) >= 0 && text.getBytes(UTF_8).length != length) {
      warned = true;
      context.note(
          "is not UTF-8 from line " + firstLine + ". Convert it first: iconv -f PAGE -t UTF-8");
    }
    Object value = JsonParser.parse(text);
    if (value == null) {
      line = firstLine;
      throw damaged("has a value that is no JSON");
    }
    window.start += length;
    return value;
  }

  /** Takes the next value, whatever its size. */
  void skipValue() throws IOException {
    hasMore();
    int length = measure(false);
    window.start += length;
  }

  /** Returns the length of the next value, or if it is not to be kept, of what is left of it. */
  private int measure(boolean keeps) throws IOException {
    int depth = 0;
    boolean inString = false;
    boolean escaped = false;
    for (int length = 0; ; length++) {
      if (!keeps && length == window.size()) {
        window.start += length;
        length = 0;
      }
      if (length > MAX_VALUE_BYTES) {
        throw damaged("has a message over the limit of 1 MiB");
      }
      if (!window.has(length + 1)) {
        throw cutOff();
      }
      byte c = window.bytes[window.start + length];
      line += c == '\n' ? 1 : 0;
      if (inString) {
        inString = escaped || c != '"';
        escaped = !escaped && c == '\\';
      } else if (depth == 0 && (c == ',' || c == ':' || c == '}' || c == ']')) {
        return length;
      } else if (c == '{' || c == '[') {
        depth++;
      } else if ((c == '}' || c == ']') && --depth == 0) {
        return length + 1;
      } else {
        inString = c == '"';
      }
    }
  }

  private UnreadableLogException cutOff() {
    return damaged("is cut off");
  }

  UnreadableLogException damaged(String problem) {
    return UnreadableLogException.damaged(
        "this export of Android Studio " + problem + " at line " + line + ". Export it again.");
  }
}
