package org.alogfs.internal.logcat.merge;

import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.saved.Section;
import org.jspecify.annotations.Nullable;

/** The entries of one input. The methods on sections speak of the entry that was given last. */
public interface SectionedSource {
  /** Returns null at the end. */
  @Nullable SourceEntry next();

  Section section();

  /** Returns whether other sections may follow. */
  boolean hasSeveralSections();
}
