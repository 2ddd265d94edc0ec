package org.alogfs.internal.logcat;

import org.jspecify.annotations.Nullable;

/** Entries in the order to print them. */
interface Source {
  /** Returns null when what is there has been given. */
  @Nullable Item next();
}
