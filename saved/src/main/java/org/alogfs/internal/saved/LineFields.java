package org.alogfs.internal.saved;

import java.util.Map;
import java.util.OptionalInt;
import org.alogfs.client.Priority;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.TextEntry;
import org.jspecify.annotations.Nullable;

/** What has been found in a line so far. */
final class LineFields {
  @Nullable Stamp stamp;
  int pid = Entry.ABSENT;
  int tid = Entry.ABSENT;
  OptionalInt uid = OptionalInt.empty();
  int priority = Entry.ABSENT;
  byte @Nullable [] tag;
  Map<String, Object> extras = Map.of();

  /** Takes one of logcat's letters, Android Studio's A, or the ? of an odd priority. */
  boolean takePriority(LineScanner line) {
    int letter = line.peek(0);
    int named = letter < 'A' || letter > 'Z' ? -1 : Priority.ofLetter((char) letter);
    if (named < 0 && letter != 'A' && letter != '?') {
      return false;
    }
    priority = letter == 'A' ? Priority.FATAL : letter == '?' ? Entry.ABSENT : named;
    line.at++;
    return true;
  }

  /** Takes the tag, which with its padding ends at an index. */
  void takeTag(LineScanner line, int end) {
    byte[] found = line.trimmedUpTo(end);
    tag = found.length == 1 && found[0] == '?' ? null : found;
    line.at = end;
  }

  TextEntry withLine(byte[] text) {
    return new TextEntry(stamp, pid, tid, uid, priority, tag, text, true, extras);
  }

  TextEntry withMessage(byte[] text) {
    return new TextEntry(stamp, pid, tid, uid, priority, tag, text, false, extras);
  }
}
