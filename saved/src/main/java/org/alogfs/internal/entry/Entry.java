package org.alogfs.internal.entry;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What is known of an entry beside its text. Only saved text can lack a stamp, pid or tid. */
public sealed interface Entry permits BinaryEntry, TextEntry {
  /** Stands for a pid, tid or priority that is not known. */
  int ABSENT = Integer.MIN_VALUE;

  @Nullable Stamp stamp();

  int pid();

  int tid();

  OptionalInt uid();
}
