package org.alogfs.internal.saved.layout;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.alogfs.client.Priority;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.TextEntry;
import org.jspecify.annotations.Nullable;

/** What has been found in a line so far. */
public final class LineFields {
  /** Tags are padded to this. */
  static final int TAG_WIDTH = 8;

  /** How Eclipse and DDMS once spelt the priorities. */
  private static final List<String> PRIORITY_WORDS =
      List.of("VERBOSE", "DEBUG", "INFO", "WARN", "ERROR", "ASSERT");

  /** Null for JSON. */
  public @Nullable TextLayout layout;

  /** Whether the line would fit another layout too. */
  public boolean isGuess;

  /** Whether the date has slashes or dots, as only Unity writes it. */
  boolean hasLocalDate;

  /** Whether the latest short tag was padded, in this line or one before it. */
  boolean padsTags;

  public boolean isColored;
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

  /** Takes one of six words, which stand for the priorities from verbose to fatal. */
  boolean takePriorityWord(LineScanner line, List<String> words) {
    for (int i = 0; i < words.size(); i++) {
      if (line.take(words.get(i))) {
        priority = Priority.VERBOSE + i;
        return true;
      }
    }
    return false;
  }

  boolean takePriorityAndSlash(LineScanner line) {
    int from = line.at;
    boolean found =
        line.peek(1) == '/'
            ? takePriority(line)
            : line.peek(0) >= 'A' && takePriorityWord(line, PRIORITY_WORDS);
    if (found && line.take('/')) {
      return true;
    }
    line.at = from;
    return false;
  }

  /** Forgets what a layout found that then did not fit. */
  void keepOnlyStamp() {
    pid = Entry.ABSENT;
    tid = Entry.ABSENT;
    uid = OptionalInt.empty();
    tag = null;
    extras = Map.of();
  }

  boolean takeTagAndColon(LineScanner line) {
    int colon = colonAfterTag(line);
    if (colon == LineScanner.NONE) {
      return false;
    }
    padsTags = colon - line.at >= TAG_WIDTH && (padsTags || line.bytes[colon - 1] == ' ');
    takeTag(line, colon);
    line.take(':');
    line.take(' ');
    return true;
  }

  /**
   * A short tag may hold a colon and a space, since its padding shows where it ends. In text with
   * no padding, 'Net: url: x' has a colon at that place by chance.
   */
  int colonAfterTag(LineScanner line) {
    int padded = line.at + TAG_WIDTH;
    if (line.hasAt(padded, ": ") && (padsTags || line.bytes[padded - 1] == ' ')) {
      return padded;
    }
    int first = line.indexOf(": ", line.at);
    // An editor may have trimmed the space before an empty message.
    return first == LineScanner.NONE && line.hasAt(line.end - 1, ":") ? line.end - 1 : first;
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
