package org.alogfs.internal.logcat.entry;

import org.alogfs.client.LogEntry;

/** An entry, and the log that it came from. */
public record Item(Log log, LogEntry entry) {}
