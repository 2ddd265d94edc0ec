package org.alogfs.internal.saved.layout;

import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of a line in any text layout, be it logcat's or an IDE's, and leaves the scanner
 * on its message. Where a line fits two layouts, that of the line before wins.
 */
public final class LineParser {
  /**
   * A new layout needs a constant only if TextLog, or the parsing of the next line, must tell it
   * from the others. So '-v time' has none: it is BRIEF after a stamp.
   */
  public enum Layout {
    BRIEF, // I/Tag( 12): text
    PROCESS, // I( 12) text  (Tag)
    TAG, // I/Tag: text
    THREAD, // I( 12: 34) text
    THREADTIME, // 01-02 03:04:05.678  12  34 I Tag: text
    LONG, // [ 01-02 03:04:05.678  12: 34 I/Tag ], with the text on further lines
    STUDIO // 01-02 03:04:05.678 12-34/package I/Tag: text
  }

  public static final String COLOR_OFF = "\033[0m";

  /** Tags are padded to this. */
  private static final int TAG_WIDTH = 8;

  /** How far before its end a run of ids may start. */
  private static final int MAX_IDS_BYTES = 64;

  private final IdParser ids = new IdParser();
  private Layout layout = Layout.THREADTIME;
  private boolean colored;

  /** Returns the layout of the last line that had one. */
  public Layout layout() {
    return layout;
  }

  /** Returns whether that line began with a colour. */
  public boolean isColored() {
    return colored;
  }

  /** Returns null, with the scanner as it was, if the line is no entry. */
  public @Nullable LineFields parse(LineScanner line) {
    int from = line.at;
    int to = line.end;
    boolean hasColor = takeColor(line);
    LineFields fields = new LineFields();
    Layout found = take(line, fields);
    if (found == null) {
      line.reset(line.bytes, from, to);
      return null;
    }
    layout = found;
    colored = hasColor;
    return fields;
  }

  private static boolean takeColor(LineScanner line) {
    if (!line.take("\033[")) {
      return false;
    }
    do {
      line.takeNumber();
    } while (line.take(';'));
    line.takeLast(COLOR_OFF);
    return line.take('m');
  }

  private @Nullable Layout take(LineScanner line, LineFields fields) {
    int from = line.at;
    if (line.take("[ ")) {
      return takeLong(line, fields) ? Layout.LONG : null;
    }
    line.takeSpaces();
    if (line.peek(1) == '/' && fields.takePriority(line) && line.take('/')) {
      return takeBriefOrTag(line, fields);
    }
    if (line.peek(1) == '(' && fields.takePriority(line) && line.take('(')) {
      return takeProcessOrThread(line, fields);
    }
    line.at = from;
    if (!StampParser.take(line, fields)) {
      return null;
    }
    // Eclipse's, which is otherwise the time layout.
    line.take(':');
    if (line.takeSpaces() == 0) {
      return null;
    }
    if (line.peek(1) == '/' && fields.takePriority(line) && line.take('/')) {
      return takeBrief(line, fields) ? Layout.BRIEF : null;
    }
    from = line.at;
    if (takeThreadtime(line, fields)) {
      return Layout.THREADTIME;
    }
    line.at = from;
    return StudioLineParser.take(line, fields) ? Layout.STUDIO : null;
  }

  private boolean takeThreadtime(LineScanner line, LineFields fields) {
    ids.clear();
    boolean padded = true;
    // Of two question marks, the one for an id is padded, and the one for a priority is not.
    while (ids.count() < 2 || (padded && line.peek(0) == '?') || !fields.takePriority(line)) {
      if (!ids.take(line)) {
        return false;
      }
      int gap = (line.take(':') ? 1 : 0) + line.takeSpaces();
      if (gap == 0) {
        return false;
      }
      padded = gap > 1;
    }
    return ids.assign(fields, true) && line.take(' ') && takeTagAndColon(line, fields);
  }

  static boolean takeTagAndColon(LineScanner line, LineFields fields) {
    int colon = colonAfterTag(line);
    if (colon == LineScanner.NONE) {
      return false;
    }
    fields.takeTag(line, colon);
    line.take(':');
    line.take(' ');
    return true;
  }

  /** A short tag may hold a colon and a space, since its padding shows where it ends. */
  private static int colonAfterTag(LineScanner line) {
    int padded = line.at + TAG_WIDTH;
    if (line.hasAt(padded, ": ")) {
      return padded;
    }
    int first = line.indexOf(": ", line.at);
    // An editor may have trimmed the space before an empty message.
    return first == LineScanner.NONE && line.hasAt(line.end - 1, ":") ? line.end - 1 : first;
  }

  private @Nullable Layout takeBriefOrTag(LineScanner line, LineFields fields) {
    int from = line.at;
    int colon = colonAfterTag(line);
    int open = findPid(line);
    boolean isPadded = colon - from >= TAG_WIDTH;
    if (open != LineScanner.NONE && (open < colon || !isPadded || layout == Layout.BRIEF)) {
      return takeBrief(line, fields) ? Layout.BRIEF : null;
    }
    // Android Studio does not pad, but 'I/O error: ...' is no entry.
    int space = line.indexOf(" ", from);
    boolean isTag = isPadded || space == LineScanner.NONE || space > colon;
    return isTag && takeTagAndColon(line, fields) ? Layout.TAG : null;
  }

  private boolean takeBrief(LineScanner line, LineFields fields) {
    int open = findPid(line);
    if (open == LineScanner.NONE) {
      return false;
    }
    fields.takeTag(line, open);
    line.at = line.indexOf("):", open) + 2;
    line.take(' ');
    return ids.assign(fields, false);
  }

  /** Returns where the first '(ids):' starts, having read the ids. The scanner stays. */
  private int findPid(LineScanner line) {
    int from = line.at;
    int to = line.end;
    int open = line.indexOf("(", from);
    for (; open != LineScanner.NONE; open = line.indexOf("(", open + 1)) {
      line.reset(line.bytes, open + 1, Math.min(to, open + MAX_IDS_BYTES));
      boolean found =
          ids.takeAll(line)
              && (ids.count() == 2 || (ids.count() == 1 && !ids.startsWithName()))
              && line.take("):")
              && (line.at == to || line.take(' '));
      line.reset(line.bytes, from, to);
      if (found) {
        break;
      }
    }
    return open;
  }

  /** With a uid, process has two ids as thread has, and only the tag at its end tells. */
  private @Nullable Layout takeProcessOrThread(LineScanner line, LineFields fields) {
    if (!ids.takeAll(line) || !line.take(')') || !(line.take(' ') || line.isAtEnd())) {
      return null;
    }
    int suffix = line.hasAt(line.end - 1, ")") ? line.end - 4 : LineScanner.NONE;
    while (suffix >= line.at && !line.hasAt(suffix, "  (")) {
      suffix--;
    }
    boolean mayBeThread = ids.count() == 3 || (ids.count() == 2 && !ids.startsWithName());
    if (mayBeThread && (ids.count() == 3 || suffix < line.at || layout == Layout.THREAD)) {
      return ids.assign(fields, true) ? Layout.THREAD : null;
    }
    if (suffix < line.at) {
      return null;
    }
    int text = line.at;
    line.at = suffix + "  (".length();
    fields.takeTag(line, line.end - 1);
    line.reset(line.bytes, text, suffix);
    return ids.assign(fields, false) ? Layout.PROCESS : null;
  }

  private boolean takeLong(LineScanner line, LineFields fields) {
    while (line.hasAt(line.end - 1, " ")) {
      line.end--;
    }
    boolean found =
        line.takeLast(" ]")
            && StampParser.take(line, fields)
            && ids.takeAll(line)
            && ids.assign(fields, true)
            && line.take(' ')
            && fields.takePriority(line)
            && line.take('/');
    if (found) {
      fields.takeTag(line, line.end);
    }
    return found;
  }
}
