package org.alogfs.internal.saved.text;

import java.util.Arrays;
import org.alogfs.internal.saved.layout.LineScanner;

/** What some tool has put before an entry, such as a CI job's time or a line's number. */
final class Prefix {
  private final byte[] bytes;

  /** Takes the start of a line, up to an index. */
  Prefix(LineScanner line, int end) {
    bytes = Arrays.copyOfRange(line.bytes, line.at, end);
  }

  /** Returns whether this ends as a tool's prefix does, and a sentence does not. */
  boolean endsInMark() {
    int last = bytes.length - 1;
    while (last > 0 && isSpace(bytes[last])) {
      last--;
    }
    return bytes[last] == ']' || bytes[last] == '|' || bytes[last] == '>';
  }

  /**
   * Returns where a prefix like this one ends in a line, or {@link LineScanner#NONE}. Numbers may
   * differ, as may their padding and whatever is in square brackets.
   */
  int endIn(LineScanner line) {
    int from = line.at;
    boolean matches = true;
    for (int at = 0; matches && at < bytes.length; ) {
      int next = endOfPart(at);
      matches = takePart(line, at, next);
      at = next;
    }
    int end = matches ? line.at : LineScanner.NONE;
    line.at = from;
    return end;
  }

  /** A part is a number, a run of spaces, something in square brackets, or else one byte. */
  private int endOfPart(int at) {
    int end = at + 1;
    // The bracket of a colour's escape sequence opens nothing.
    if (at > 0 && bytes[at - 1] == '\033') {
      return end;
    }
    while (end < bytes.length && !endsPart(bytes[at], end)) {
      end++;
    }
    return bytes[at] == '[' && bytes[end - 1] != ']' ? at + 1 : end;
  }

  private boolean endsPart(byte first, int at) {
    if (first == '[') {
      return bytes[at - 1] == ']';
    }
    return !(isSpace(first) && isSpace(bytes[at])) && !(isDigit(first) && isDigit(bytes[at]));
  }

  private boolean takePart(LineScanner line, int from, int to) {
    if (isDigit(bytes[from])) {
      line.takeSpaces();
      int start = line.at;
      while (isDigit(line.peek(0))) {
        line.at++;
      }
      return line.at > start;
    }
    if (isSpace(bytes[from])) {
      // After the last part, further spaces are the line's own indentation.
      int start = line.at;
      int count = line.takeSpaces();
      line.at = to == bytes.length ? start + Math.min(count, to - from) : line.at;
      return count > 0 || from == 0 || line.isAtEnd();
    }
    if (to - from > 1) {
      int close = line.take('[') ? line.indexOf("]", line.at) : LineScanner.NONE;
      line.at = close == LineScanner.NONE ? line.at : close + 1;
      return close != LineScanner.NONE;
    }
    // grep marks a match with colons, and the lines around it with hyphens.
    if (bytes[from] == ':' || bytes[from] == '-') {
      return line.take(':') || line.take('-');
    }
    return line.take((char) (bytes[from] & 0xff));
  }

  private static boolean isSpace(int c) {
    return c == ' ' || c == '\t';
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
