package org.alogfs.internal.saved;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of entries that were saved in one go, and so are in order: a file, a member of a zip,
 * or a section of a bugreport. Sections are told apart by identity.
 */
public final class Section {
  private final @Nullable ProcessTable processes;

  public Section(@Nullable ProcessTable processes) {
    this.processes = processes;
  }

  /**
   * Returns null outside a bugreport. All the sections of one share this table, which is complete
   * only when the report has been read to its end.
   */
  public @Nullable ProcessTable processes() {
    return processes;
  }
}
