package org.alogfs.internal.logcat.entry;

import org.alogfs.client.LogEntry;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.ProcessName;
import org.jspecify.annotations.Nullable;

/** An entry, the log that it came from, and the process that wrote it if that is known. */
public record SourceEntry(SourceLog log, Entry entry, @Nullable ProcessName process) {
  public SourceEntry(SourceLog log, Entry entry) {
    this(log, entry, null);
  }

  public SourceEntry(SourceLog log, LogEntry entry) {
    this(log, BinaryEntry.of(entry));
  }
}
