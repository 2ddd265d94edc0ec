package org.alogfs.internal.saved.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;

/** The bytes that have been read from a stream and not yet used: those from start to end. */
public final class InputWindow {
  private static final int INITIAL_BYTES = 64 << 10;

  public byte[] bytes = new byte[INITIAL_BYTES];
  public int start;
  public int end;

  private final InputStream in;
  private boolean ended;

  public InputWindow(InputStream in) {
    this.in = in;
  }

  public int size() {
    return end - start;
  }

  /** Reads once, which may move the bytes. Returns false at the end of the stream. */
  public boolean fill() throws IOException {
    if (ended) {
      return false;
    }
    if (bytes.length - end < INITIAL_BYTES / 2) {
      byte[] target = size() > bytes.length / 2 ? new byte[2 * bytes.length] : bytes;
      System.arraycopy(bytes, start, target, 0, size());
      bytes = target;
      end -= start;
      start = 0;
    }
    int got = in.read(bytes, end, bytes.length - end);
    ended = got < 0;
    end += Math.max(got, 0);
    return !ended;
  }

  public boolean has(int count) throws IOException {
    while (size() < count) {
      if (!fill()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the first bytes, as many as have been read, with a char for each. */
  public String head(int count) {
    return new String(bytes, start, Math.min(count, size()), ISO_8859_1);
  }

  /** Returns all that is unused, read or not. This window must not be used afterwards. */
  public InputStream rest() {
    return new BulkStream() {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        if (!has(1)) {
          return -1;
        }
        int count = Math.min(length, size());
        System.arraycopy(bytes, start, target, offset, count);
        start += count;
        return count;
      }
    };
  }
}
