package org.alogfs.internal.saved.layout;

import java.util.List;
import org.alogfs.internal.entry.Entry;

/**
 * What follows the time in the Android Logcat window of Unity. Either id may be switched off, and
 * early versions put a colon after the tag.
 *
 * <pre>
 * 100 200 Warn Tag text
 * </pre>
 */
final class UnityLineParser {
  private static final List<String> PRIORITIES =
      List.of("Verbose", "Debug", "Info", "Warn", "Error", "Fatal");

  private UnityLineParser() {}

  /** Unity gives the ids -1 to a line that is no entry, such as a divider, and so that fails. */
  static boolean take(LineScanner line, LineFields fields) {
    int pid = takeId(line);
    int tid = takeId(line);
    // Many programs log a time and a word for the priority.
    boolean isLikely = fields.hasLocalDate || tid != Entry.ABSENT;
    if (!isLikely || !fields.takePriorityWord(line, PRIORITIES) || !line.take(' ')) {
      return false;
    }
    fields.pid = pid;
    fields.tid = tid;
    int space = line.indexOf(" ", line.at);
    int end = space == LineScanner.NONE ? line.end : space;
    fields.takeTag(line, line.hasAt(end - 1, ":") ? end - 1 : end);
    line.at = Math.min(end + 1, line.end);
    return true;
  }

  private static int takeId(LineScanner line) {
    int from = line.at;
    long id = line.takeNumber();
    if (id < 0 || id > Integer.MAX_VALUE || line.takeSpaces() == 0) {
      line.at = from;
      return Entry.ABSENT;
    }
    return (int) id;
  }
}
