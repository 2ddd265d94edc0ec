package org.alogfs.internal.saved.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;

/** A place in a line. A call that takes something moves past it, and otherwise stays. */
public final class LineScanner {
  /** Stands for no number, and for the byte past the end. */
  public static final int NONE = -1;

  private static final int MAX_DIGITS = 12;
  private static final String NO_BREAK_SPACE = "\302\240";

  public byte[] bytes = {};
  public int at;
  public int end;

  public static LineScanner over(String text) {
    LineScanner line = new LineScanner();
    byte[] bytes = text.getBytes(UTF_8);
    line.reset(bytes, 0, bytes.length);
    return line;
  }

  public void reset(byte[] line, int from, int to) {
    bytes = line;
    at = from;
    end = to;
  }

  public int peek(int ahead) {
    return at + ahead < end ? bytes[at + ahead] & 0xff : NONE;
  }

  public boolean isAtEnd() {
    return at >= end;
  }

  public boolean take(char wanted) {
    boolean found = peek(0) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  /** Here and below, each char of a string stands for one byte. */
  public boolean take(String wanted) {
    boolean found = hasAt(at, wanted);
    at += found ? wanted.length() : 0;
    return found;
  }

  /** Takes the line's last bytes. */
  public boolean takeLast(String wanted) {
    boolean found = hasAt(end - wanted.length(), wanted);
    end -= found ? wanted.length() : 0;
    return found;
  }

  public boolean hasAt(int index, String wanted) {
    if (index < at || index + wanted.length() > end) {
      return false;
    }
    for (int i = 0; i < wanted.length(); i++) {
      if (bytes[index + i] != (byte) wanted.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public int indexOf(String wanted, int from) {
    for (int index = from; index < end; index++) {
      if (bytes[index] == (byte) wanted.charAt(0) && hasAt(index, wanted)) {
        return index;
      }
    }
    return NONE;
  }

  /** Returns how many there were. Tabs count, since editors put them in. */
  public int takeSpaces() {
    int from = at;
    while (at < end && (bytes[at] == ' ' || bytes[at] == '\t')) {
      at++;
    }
    return at - from;
  }

  public long takeNumber() {
    long value = 0;
    int from = at;
    int next = from;
    for (int limit = Math.min(end, from + MAX_DIGITS); next < limit; next++) {
      int digit = bytes[next] - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      value = value * 10 + digit;
    }
    at = next;
    return next == from ? NONE : value;
  }

  long takeHexNumber() {
    long value = 0;
    int count = 0;
    for (; count < MAX_DIGITS && HexFormat.isHexDigit(peek(count)); count++) {
      value = value * 16 + HexFormat.fromHexDigit(peek(count));
    }
    at += count;
    return count == 0 ? NONE : value;
  }

  public boolean isBlank() {
    int from = at;
    boolean blank = takeSpaces() == end - from;
    at = from;
    return blank;
  }

  /** Makes plain spaces of no-break ones, in place. Returns whether there were any. */
  public boolean replaceNoBreakSpaces() {
    int length = at;
    for (int i = at; i < end; i++) {
      boolean isNoBreak = hasAt(i, NO_BREAK_SPACE);
      bytes[length++] = isNoBreak ? (byte) ' ' : bytes[i];
      i += isNoBreak ? 1 : 0;
    }
    boolean found = length < end;
    end = length;
    return found;
  }

  /** Takes all that is left. */
  public byte[] takeRest() {
    byte[] rest = Arrays.copyOfRange(bytes, at, end);
    at = end;
    return rest;
  }

  /** Returns the bytes from here to an index, less the spaces that pad them. */
  byte[] trimmedUpTo(int index) {
    int last = index;
    while (last > at && (bytes[last - 1] == ' ' || hasAt(last - 2, NO_BREAK_SPACE))) {
      last -= bytes[last - 1] == ' ' ? 1 : 2;
    }
    return Arrays.copyOfRange(bytes, at, last);
  }

  /** Returns what is left. */
  public String text() {
    return new String(bytes, at, end - at, UTF_8);
  }
}
