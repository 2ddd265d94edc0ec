package org.alogfs.internal.saved.layout;

import org.jspecify.annotations.Nullable;

/** The other lines of a file, which settle a line that fits two layouts. */
public interface Neighbours {
  /** Returns the one of the two that they use, or null if they do not tell. */
  @Nullable TextLayout choose(TextLayout one, TextLayout other);
}
