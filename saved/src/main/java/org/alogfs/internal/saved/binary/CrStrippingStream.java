package org.alogfs.internal.saved.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.input.BulkStream;
import org.alogfs.internal.saved.input.InputWindow;
import org.alogfs.internal.saved.input.LookAheadTimeout;

/** Undoes what 'adb shell' does to a binary capture: a CR before each LF, or on Windows two. */
final class CrStrippingStream extends BulkStream {
  static final int UNDECIDED = -1;

  private static final int MAX_ADDED = 2;
  private static final int SAMPLE_BYTES = 64 << 10;

  private final InputWindow source;
  private final int added;

  CrStrippingStream(InputWindow source, int added) {
    this.source = source;
    this.added = added;
  }

  /** Returns whether the window's first bytes hold an LF, or end in what may come before one. */
  static boolean occurIn(InputWindow window, int count) {
    int end = window.start + Math.min(count, window.size());
    for (int at = window.start; at < end; at++) {
      if (window.bytes[at] == '\n') {
        return true;
      }
    }
    return end > window.start && window.bytes[end - 1] == '\r';
  }

  /**
   * Returns how many CRs were put before each LF. A message may end in CRLF by itself, so the
   * answer is the fewest with which the entries follow one another best.
   */
  static int addedReturns(InputWindow window, ReadContext context) throws IOException {
    LookAheadTimeout timeout = new LookAheadTimeout(context);
    int most = fewestReturns(window);
    while (most != 0 && window.size() < SAMPLE_BYTES && timeout.awaitInput() && window.fill()) {
      most = fewestReturns(window);
    }
    int best = Math.min(most, 0);
    for (int added = 1; added <= most; added++) {
      if (score(window, added) > score(window, best)) {
        best = added;
      }
    }
    return best;
  }

  private static int fewestReturns(InputWindow window) {
    int fewest = UNDECIDED;
    int run = 0;
    for (int at = window.start; at < window.end && fewest != 0; at++) {
      if (window.bytes[at] == '\n') {
        fewest = Math.min(run, fewest == UNDECIDED ? MAX_ADDED : fewest);
      }
      run = window.bytes[at] == '\r' ? run + 1 : 0;
    }
    return fewest;
  }

  /** More entries count first, then ending with an entry, then ending inside a possible one. */
  private static int score(InputWindow window, int added) throws IOException {
    InputWindow sample =
        new InputWindow(new ByteArrayInputStream(window.bytes, window.start, window.size()));
    byte[] bytes = new CrStrippingStream(sample, added).readAllBytes();
    int score = 0;
    int at = 0;
    while (bytes.length - at >= EntryLayout.V1_HEADER_SIZE) {
      int length = BinaryFramer.lengthAt(bytes, at, false);
      if (length < 0) {
        return score;
      }
      at += length;
      score += at <= bytes.length ? 3 : 0;
    }
    return score + (at == bytes.length ? 2 : 1);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count = 0;
    // Once there are bytes to return, do not wait to see whether an LF follows a CR.
    while (count < length && (count == 0 ? source.has(1) : isSettled())) {
      if (isAdded()) {
        source.start += added;
      }
      target[offset + count++] = source.bytes[source.start++];
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  private boolean isSettled() {
    return source.size() > added || (source.size() > 0 && source.bytes[source.start] != '\r');
  }

  private boolean isAdded() throws IOException {
    for (int i = 0; i <= added; i++) {
      if (!source.has(i + 1) || source.bytes[source.start + i] != (i < added ? '\r' : '\n')) {
        return false;
      }
    }
    return true;
  }
}
