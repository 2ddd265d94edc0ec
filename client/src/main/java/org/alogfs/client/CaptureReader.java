package org.alogfs.client;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.alogfs.driver.EntryLayout;
import org.jspecify.annotations.Nullable;

/**
 * Reads entries that were saved end to end, as by {@code logcat -B} or {@code cat}, with either
 * header. It holds a fixed amount of memory, and does not close its stream. Not thread-safe.
 */
public final class CaptureReader {
  private final InputStream in;
  private final byte[] window = new byte[64 << 10];
  private final ByteBuffer fields = ByteBuffer.wrap(window).order(ByteOrder.nativeOrder());
  private int start;
  private int end;
  private long offset;

  public CaptureReader(InputStream in) {
    this.in = in;
  }

  /**
   * Returns the next entry, or null at the end.
   *
   * @throws CorruptCaptureException if what comes next is cut off or is no entry
   */
  public @Nullable LogEntry next() throws IOException {
    if (!has(EntryLayout.V1_HEADER_SIZE)) {
      if (start == end) {
        return null;
      }
      throw new CorruptCaptureException("cut off in the header", offset);
    }
    int length = LogEntry.lengthAt(fields, start);
    if (length < 0) {
      throw new CorruptCaptureException("corrupt header", offset);
    }
    if (!has(length)) {
      throw new CorruptCaptureException("cut off in the entry", offset);
    }
    LogEntry entry = new LogEntry(Arrays.copyOfRange(window, start, start + length));
    start += length;
    offset += length;
    return entry;
  }

  private boolean has(int count) throws IOException {
    while (end - start < count) {
      System.arraycopy(window, start, window, 0, end - start);
      end -= start;
      start = 0;
      int got = in.read(window, end, window.length - end);
      if (got < 0) {
        return false;
      }
      end += got;
    }
    return true;
  }
}
