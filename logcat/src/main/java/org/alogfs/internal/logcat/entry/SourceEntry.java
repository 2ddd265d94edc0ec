package org.alogfs.internal.logcat.entry;

import org.alogfs.client.LogEntry;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Entry;

/** An entry, and the log that it came from. */
public record SourceEntry(SourceLog log, Entry entry) {
  public SourceEntry(SourceLog log, LogEntry entry) {
    this(log, BinaryEntry.of(entry));
  }
}
