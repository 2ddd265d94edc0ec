package org.alogfs.internal.saved.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** UTF-16 or UTF-32 as UTF-8, passed on as it comes. */
public final class WideTextStream extends BulkStream {
  private final Reader reader;
  private final char[] chars = new char[16 << 10];
  private ByteBuffer ready = ByteBuffer.allocate(0);

  /** 1 while the first half of a surrogate pair waits for the second. */
  private int held;

  public WideTextStream(InputStream in, Charset charset) {
    reader = new InputStreamReader(in, charset);
  }

  /** Goes by the byte-order mark, or else by a start in ASCII. Returns null for anything else. */
  public static @Nullable Charset charsetOf(String head) {
    if (head.startsWith("\377\376\0\0") || isAscii(head, 4, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (head.startsWith("\0\0\376\377") || isAscii(head, 4, 3)) {
      return Charset.forName("UTF-32BE");
    }
    if (head.startsWith("\377\376") || isAscii(head, 2, 0)) {
      return UTF_16LE;
    }
    return head.startsWith("\376\377") || isAscii(head, 2, 1) ? UTF_16BE : null;
  }

  private static boolean isAscii(String head, int unitBytes, int lowByte) {
    for (int i = 0; i < head.length(); i++) {
      char c = head.charAt(i);
      boolean isText = (c >= ' ' && c <= '~') || "\t\n\r\033".indexOf(c) >= 0;
      if (i % unitBytes == lowByte ? !isText : c != 0) {
        return false;
      }
    }
    return head.length() >= unitBytes;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    while (!ready.hasRemaining()) {
      int got = reader.read(chars, held, chars.length - held);
      if (got < 0) {
        return -1;
      }
      int count = held + got;
      held = Character.isHighSurrogate(chars[count - 1]) ? 1 : 0;
      ready = ByteBuffer.wrap(new String(chars, 0, count - held).getBytes(UTF_8));
      chars[0] = chars[count - 1];
    }
    int count = Math.min(length, ready.remaining());
    ready.get(target, offset, count);
    return count;
  }
}
