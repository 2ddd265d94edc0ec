package org.alogfs.internal.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** Decodes a text file that starts in ASCII, however an editor saved it. */
public final class TextFiles {
  private TextFiles() {}

  public static String decode(byte[] bytes) {
    // A mark may also stand further in, where files were joined.
    return new String(bytes, charsetOf(bytes)).replace("\ufeff", "");
  }

  /**
   * Returns a char for each byte of the text in UTF-8. The bytes of a file that is not UTF-16 or
   * UTF-32 stay as they are, so no code page has to be guessed.
   */
  public static String asUtf8Bytes(byte[] bytes) {
    byte[] narrow = charsetOf(bytes).equals(UTF_8) ? bytes : decode(bytes).getBytes(UTF_8);
    return new String(narrow, ISO_8859_1).replace("\357\273\277", "");
  }

  /** By the byte-order mark, or else by where the first character's zeros are. */
  private static Charset charsetOf(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
    if (start.startsWith("\0\0")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.length() == 4 && start.endsWith("\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.startsWith("\376\377") || start.startsWith("\0")) {
      return UTF_16BE;
    }
    return start.startsWith("\377\376") || start.startsWith("\0", 1) ? UTF_16LE : UTF_8;
  }
}
