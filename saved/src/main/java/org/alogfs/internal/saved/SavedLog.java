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

  /** Returns the section of the entry that was given last. */
  Section section();

  /** Returns whether other sections may follow, as far as the entries so far have shown. */
  default boolean hasSeveralSections() {
    return section().processes() != null;
  }
}
