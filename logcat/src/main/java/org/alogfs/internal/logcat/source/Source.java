package org.alogfs.internal.logcat.source;

import org.alogfs.internal.logcat.entry.Item;
import org.jspecify.annotations.Nullable;

/** Entries in the order to print them. */
public interface Source {
  /** Returns null when what is there has been given. */
  @Nullable Item next();
}
