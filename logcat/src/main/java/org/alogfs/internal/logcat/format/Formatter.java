package org.alogfs.internal.logcat.format;

import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.text.Bytes;

/** Lays out one entry. */
public interface Formatter {
  void format(SourceEntry item, Message message, Bytes out);
}
