package org.alogfs.internal.saved;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The entries of a saved log, in file order and in bounded memory. Not thread-safe. */
public interface SavedLog {
  /**
   * Returns null at the end.
   *
   * @throws UnreadableLogException if the rest is cut off, corrupt, or in a form that is not read
   */
  @Nullable SavedEntry next() throws IOException;
}
