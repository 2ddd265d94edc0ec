package org.alogfs.internal.logcat.format;

import org.alogfs.internal.text.Bytes;

/** How logged bytes reach the output. */
enum Escaping {
  /** As they are. */
  NONE,
  /** Tabs and printable UTF-8 as they are, and the rest as C escapes: nothing drives a terminal. */
  TERMINAL,
  /** Backslashes are doubled too, so that the escapes can be undone. */
  PRINTABLE,
  /** As PRINTABLE, and all that is not ASCII is escaped as well. */
  ASCII;

  private static final String NAMED = "\007\b\n\013\f\r";
  private static final String NAMES = "abnvfr";
  private static final String HEX = "0123456789ABCDEF";

  /** Indexed by a sequence's length. For two bytes it also rules out the C1 controls. */
  private static final int[] LEAST_CODE_POINT = {0, 0, 0xa0, 0x800, 0x10000};

  void copy(byte[] source, int from, int to, Bytes out) {
    if (this == NONE) {
      out.put(source, from, to);
      return;
    }
    for (int at = from; at < to; ) {
      int length = this == ASCII && source[at] < 0 ? 0 : printableLength(source, at, to);
      if (length == 0) {
        escape(source[at++] & 0xff, out);
      } else {
        if (this != TERMINAL && source[at] == '\\') {
          out.put('\\');
        }
        out.put(source, at, at + length);
        at += length;
      }
    }
  }

  private static void escape(int value, Bytes out) {
    int named = NAMED.indexOf(value);
    out.put('\\');
    if (named >= 0) {
      out.put(NAMES.charAt(named));
    } else {
      out.put('x').put(HEX.charAt(value >> 4)).put(HEX.charAt(value & 15));
    }
  }

  /** Returns the length of the printable character here, or 0 if there is none. */
  private static int printableLength(byte[] source, int at, int end) {
    int first = source[at] & 0xff;
    if (first < 0x80) {
      return first == '\t' || (first >= ' ' && first != 0x7f) ? 1 : 0;
    }
    int length = Integer.numberOfLeadingZeros(~first << 24);
    if (length < 2 || length > 4 || at + length > end) {
      return 0;
    }
    int codePoint = first & (0x7f >> length);
    for (int i = 1; i < length; i++) {
      if ((source[at + i] & 0xc0) != 0x80) {
        return 0;
      }
      codePoint = codePoint << 6 | (source[at + i] & 0x3f);
    }
    boolean surrogate =
        codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    boolean valid = codePoint >= LEAST_CODE_POINT[length] && codePoint <= Character.MAX_CODE_POINT;
    return valid && !surrogate ? length : 0;
  }
}
