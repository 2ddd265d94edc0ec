package org.alogfs.internal.saved.layout;

import java.util.Map;
import java.util.OptionalInt;
import org.alogfs.client.Priority;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.TextEntry;
import org.jspecify.annotations.Nullable;

/** What has been found in a line so far. */
public final class LineFields {
  public @Nullable Stamp stamp;
  public int pid = Entry.ABSENT;
  public int tid = Entry.ABSENT;
  public OptionalInt uid = OptionalInt.empty();
  public int priority = Entry.ABSENT;
  public byte @Nullable [] tag;
  public Map<String, Object> extras = Map.of();

  /** Takes one of logcat's letters, Android Studio's A, or the ? of an odd priority. */
  public boolean takePriority(LineScanner line) {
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

  public TextEntry withLine(byte[] text) {
    return new TextEntry(stamp, pid, tid, uid, priority, tag, text, true, extras);
  }

  public TextEntry withMessage(byte[] text) {
    return new TextEntry(stamp, pid, tid, uid, priority, tag, text, false, extras);
  }
}
