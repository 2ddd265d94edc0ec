package org.alogfs.internal.saved.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.input.InputWindow;
import org.alogfs.internal.saved.input.LookAheadTimeout;
import org.alogfs.internal.saved.layout.LineScanner;
import org.jspecify.annotations.Nullable;

/** Cuts text into lines, which end in LF with any CRs before it, or in a file with no LF in CR. */
final class LineSplitter {
  static final int MAX_LINE_BYTES = 1 << 20;

  private static final int SAMPLE_BYTES = 32 << 10;
  private static final long ONES = 0x0101_0101_0101_0101L;
  private static final String BYTE_ORDER_MARK = "\357\273\277";

  private final InputWindow window;
  private final LineScanner line = new LineScanner();
  private final LookAheadTimeout timeout;
  private @Nullable IOException failureAhead;
  private byte terminator = '\n';
  private long number;
  private boolean overlong;

  LineSplitter(InputWindow window, ReadContext context) {
    this.window = window;
    this.timeout = new LookAheadTimeout(context);
  }

  /** Returns the number of the last line, from 1. */
  long number() {
    return number;
  }

  /** Returns whether more has been read than was given. */
  boolean hasMore() {
    return window.size() > 0;
  }

  /**
   * Returns null at the end. The line is valid until the next call.
   *
   * @param isWanted false where a line past the limit may be cut short, and not refused
   */
  @Nullable LineScanner next(boolean isWanted) throws IOException {
    int length = lengthOfLine(isWanted);
    if (length == 0 && window.size() == 0) {
      return null;
    }
    int start = window.start;
    int end = start + length;
    window.start = Math.min(end + 1, window.end);
    number++;
    return show(line, start, overlong ? start + Math.min(length, 1) : end);
  }

  private LineScanner show(LineScanner scanner, int start, int terminatorAt) {
    int end = terminatorAt;
    while (end > start && window.bytes[end - 1] == '\r') {
      end--;
    }
    scanner.reset(window.bytes, start, end);
    // On any line, since files get joined.
    scanner.take(BYTE_ORDER_MARK);
    return scanner;
  }

  /** Returns a look at the lines that {@link #next} has yet to give. Its last line stays valid. */
  Ahead ahead() {
    return new Ahead();
  }

  /** Goes no further than a sample, or than a pipe has come. */
  final class Ahead {
    private final LineScanner scanner = new LineScanner();
    private int offset;

    @Nullable LineScanner next() {
      int end = indexOf(terminator, offset);
      while (end == window.size() && end < SAMPLE_BYTES && fillAhead()) {
        end = indexOf(terminator, end);
      }
      if (offset >= window.size()) {
        return null;
      }
      show(scanner, window.start + offset, window.start + end);
      offset = Math.min(end + 1, window.size());
      return scanner;
    }
  }

  private boolean fillAhead() {
    if (failureAhead != null || !timeout.awaitInput()) {
      return false;
    }
    // A read may move the bytes, and the current line must stay where it is.
    window.bytes = window.bytes == line.bytes ? window.bytes.clone() : window.bytes;
    try {
      return window.fill();
    } catch (IOException e) {
      failureAhead = e;
      return false;
    }
  }

  private int lengthOfLine(boolean isWanted) throws IOException {
    overlong = false;
    int length = 0;
    while (true) {
      length = indexOf(terminator, length);
      boolean found = length < window.size();
      if (length > MAX_LINE_BYTES && isWanted) {
        throw UnreadableLogException.damaged(
            "line " + (number + 1) + " is over the limit of 1 MiB. Remove it, or split it.");
      }
      if (found) {
        return length;
      }
      if (length > MAX_LINE_BYTES) {
        overlong = true;
        window.start = window.end - 1;
        length = 0;
      }
      if (failureAhead != null) {
        throw failureAhead;
      }
      boolean ended = !window.fill();
      if (number == 0 && terminator == '\n' && endsInReturns(ended)) {
        terminator = '\r';
        length = 0;
      } else if (ended) {
        return length;
      }
    }
  }

  private boolean endsInReturns(boolean ended) {
    int size = window.size();
    return (ended || size >= SAMPLE_BYTES)
        && indexOf((byte) '\n', 0) == size
        && indexOf((byte) '\r', 0) < size;
  }

  /** Counts from the window's start, and returns its size if there is none. */
  private int indexOf(byte wanted, int from) {
    byte[] bytes = window.bytes;
    int end = window.end;
    int at = window.start + from;
    // Eight bytes at a time: only a zero byte gains its top bit when one is taken from it.
    for (ByteBuffer words = ByteBuffer.wrap(bytes); at <= end - Long.BYTES; at += Long.BYTES) {
      long word = words.getLong(at) ^ (wanted * ONES);
      if (((word - ONES) & ~word & (ONES << 7)) != 0) {
        break;
      }
    }
    while (at < end && bytes[at] != wanted) {
      at++;
    }
    return at - window.start;
  }
}
