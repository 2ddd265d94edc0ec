package org.alogfs.client;

/** Cutting well-formed UTF-8. */
final class Utf8 {
  private Utf8() {}

  /** Returns the last character boundary at or before the limit. */
  static int boundary(byte[] text, int limit) {
    if (limit >= text.length) {
      return text.length;
    }
    int end = limit;
    while (end > 0 && (text[end] & 0xc0) == 0x80) {
      end--;
    }
    return end;
  }
}
