package org.alogfs.internal.saved;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The entries of a saved log, in file order and in bounded memory. Not thread-safe. */
public interface SavedLog {
  /**
   * Returns null at the end.
   *
   * @throws UnreadableLogException if the rest is cut off, corrupt, or in a form that is not read
   */
  @Nullable SavedEntry next() throws IOException;

  /** Tells the form from the first bytes. The stream is never closed. */
  static SavedLog open(InputStream in, ReadContext context) throws IOException {
    return FormatDetector.open(new InputWindow(in), context, 0);
  }
}
