package org.alogfs.internal.logcat;

import org.alogfs.client.LogEntry;

/** An entry, and the log that it came from. */
record Item(Log log, LogEntry entry) {}
