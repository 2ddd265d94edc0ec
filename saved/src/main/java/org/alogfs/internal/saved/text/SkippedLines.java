package org.alogfs.internal.saved.text;

import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.layout.LineScanner;

/** Counts the lines that are no entry. Empty ones are nothing. */
final class SkippedLines {
  private long count;
  private long first;
  private boolean hasZeros;

  void count(LineScanner line, long number) {
    if (!line.isBlank()) {
      first = count++ == 0 ? number : first;
      hasZeros = hasZeros || line.indexOf("\0", line.at) != LineScanner.NONE;
    }
  }

  void report(boolean foundEntry, ReadContext context) throws UnreadableLogException {
    if (count == 0) {
      return;
    }
    String lines = count == 1 ? "1 line that is no entry" : count + " lines that are no entries";
    if (foundEntry) {
      context.note("skipped " + lines + (count == 1 ? ": line " : ", from line ") + first);
      return;
    }
    throw UnreadableLogException.foreign(
        hasZeros
            ? "is binary data, and no capture. If PowerShell's > saved it, that has spoilt it:"
                + " capture it again in cmd, with 'adb exec-out logcat -d -B > FILE'."
            : "has only "
                + lines
                + " in a layout of logcat or Android Studio. For bare messages, as from -v raw,"
                + " add --input-format raw.");
  }
}
