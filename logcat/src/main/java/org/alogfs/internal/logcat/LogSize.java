package org.alogfs.internal.logcat;

import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.options.Dialect;

/** What -g tells of a log, in bytes. */
record LogSize(long size, long consumed, long readable, int maxEntry, int maxPayload) {
  private static final String[] UNITS = {" B", " KiB", " MiB", " GiB"};

  String describe(SourceLog log, Dialect dialect) {
    String start = (dialect.logsAreLogds ? log.name() : log.path()) + ": ring buffer is ";
    if (dialect.sizesHaveUnits) {
      return (start + withUnit(size))
          + (" (" + withUnit(consumed) + " consumed, " + withUnit(readable) + " readable)")
          + (", max entry is " + maxEntry + " B, max payload is " + maxPayload + " B");
    }
    return (start + size / 1024 + "Kb")
        + (" (" + consumed / 1024 + "Kb consumed)")
        + (", max entry is " + maxEntry + "b, max payload is " + maxPayload + "b");
  }

  private static String withUnit(long bytes) {
    int power = 0;
    while (power < UNITS.length - 1 && bytes >> (10 * power) >= 1024) {
      power++;
    }
    return (bytes >> (10 * power)) + UNITS[power];
  }
}
