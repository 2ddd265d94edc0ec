package org.alogfs.internal.saved.packing;

import java.io.IOException;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.input.InputWindow;
import org.alogfs.internal.saved.input.Spool;
import org.jspecify.annotations.Nullable;

/** The bytes of a gzip or zip file. To run out of them is always an error. */
final class PackedInput {
  final InputWindow window;

  /** Gets each byte that is taken, while it is set. */
  @Nullable Spool copy;

  private final String form;

  PackedInput(InputWindow window, String form) {
    this.window = window;
    this.form = form;
  }

  void require(int count) throws IOException {
    if (!window.has(count)) {
      throw cutOff();
    }
  }

  /** Returns the little-endian number that lies so far ahead, and leaves it there. */
  long peek(int ahead, int size) throws IOException {
    require(ahead + size);
    long value = 0;
    for (int i = size - 1; i >= 0; i--) {
      value = value << 8 | (window.bytes[window.start + ahead + i] & 0xff);
    }
    return value;
  }

  long take(int size) throws IOException {
    long value = peek(0, size);
    skip(size);
    return value;
  }

  void skip(long count) throws IOException {
    for (long left = count; left > 0; ) {
      require(1);
      int step = (int) Math.min(left, window.size());
      if (copy != null) {
        copy.write(window.bytes, window.start, step);
      }
      window.start += step;
      left -= step;
    }
  }

  /** Skips the zeros that pad a file to whole blocks, and returns whether anything follows. */
  boolean hasMoreThanPadding() throws IOException {
    while (window.has(1) && window.bytes[window.start] == 0) {
      window.start++;
    }
    return window.size() > 0;
  }

  UnreadableLogException cutOff() {
    return UnreadableLogException.damaged("this " + form + " file is cut off. Fetch it again.");
  }

  UnreadableLogException corrupt(String problem) {
    return UnreadableLogException.damaged(
        ("this " + form + " file cannot be unpacked (" + problem + ").")
            + " Fetch it again, or unpack it first.");
  }
}
