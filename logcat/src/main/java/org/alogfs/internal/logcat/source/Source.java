package org.alogfs.internal.logcat.source;

import org.alogfs.internal.logcat.entry.SourceEntry;
import org.jspecify.annotations.Nullable;

/** Entries in the order to print them. */
public interface Source {
  /** Returns null when what is there has been given. */
  @Nullable SourceEntry next();
}
