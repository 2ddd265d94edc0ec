package org.alogfs.internal.saved.layout;

import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of a line in any text layout, be it logcat's, Tizen's or an IDE's, and leaves
 * the scanner on its message.
 */
public final class LineParser {
  public static final String COLOR_OFF = "\033[0m";

  private final IdParser ids = new IdParser();
  private final StudioColumns studio = new StudioColumns();
  private final BriefParser brief;
  private boolean padsTags;

  public LineParser(Neighbours neighbours) {
    brief = new BriefParser(neighbours);
  }

  /** Returns false if no layout can start here. That saves trying them all at each word. */
  public static boolean mayStart(LineScanner line) {
    int first = line.peek(0);
    int second = line.peek(1);
    return (first >= '0' && first <= '9')
        || (first >= 'A' && first <= 'Z' && (second == '/' || second == '('))
        || (first == '[' && second == ' ')
        || (first == '\033' && !line.hasAt(line.at, COLOR_OFF));
  }

  /** Returns null, with the scanner as it was, if the line is no entry. */
  public @Nullable LineFields parse(LineScanner line) {
    int from = line.at;
    int to = line.end;
    LineFields fields = new LineFields();
    fields.padsTags = padsTags;
    fields.isColored = takeColor(line);
    fields.layout = take(line, fields);
    if (fields.layout == null) {
      line.reset(line.bytes, from, to);
      return null;
    }
    padsTags = fields.padsTags;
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

  private @Nullable TextLayout take(LineScanner line, LineFields fields) {
    int from = line.at;
    if (line.take("[ ")) {
      return takeLong(line, fields) ? TextLayout.LONG : null;
    }
    line.takeSpaces();
    if (line.peek(1) == '/' && fields.takePriority(line) && line.take('/')) {
      return brief.takeBriefOrTag(line, fields);
    }
    if (line.peek(1) == '(' && fields.takePriority(line) && line.take('(')) {
      return brief.takeProcessOrThread(line, fields);
    }
    line.at = from;
    if (StampParser.take(line, fields)) {
      // Eclipse's, which is otherwise the time layout.
      line.take(':');
      return line.peek(0) == ' ' || line.peek(0) == '\t' ? takeAfterStamp(line, fields) : null;
    }
    line.at = from;
    return takeStudio(line, fields);
  }

  private @Nullable TextLayout takeAfterStamp(LineScanner line, LineFields fields) {
    int gap = line.at++;
    line.takeSpaces();
    takeTimeSinceBoot(line);
    int from = line.at;
    if (fields.takePriorityAndSlash(line)) {
      if (brief.takeBrief(line, fields)) {
        return TextLayout.BRIEF;
      }
    } else if (takeThreadtime(line, fields)) {
      return TextLayout.THREADTIME;
    }
    line.at = from;
    fields.keepOnlyStamp();
    if (UnityLineParser.take(line, fields)) {
      return TextLayout.UNITY;
    }
    line.at = gap + 1;
    return takeStudio(line, fields);
  }

  /** Tizen's rwtime has this after the time of day: [85.353] */
  private static void takeTimeSinceBoot(LineScanner line) {
    int from = line.at;
    if (line.take('[') && !(StampParser.take(line, new LineFields()) && line.take("] "))) {
      line.at = from;
    }
  }

  private @Nullable TextLayout takeStudio(LineScanner line, LineFields fields) {
    fields.keepOnlyStamp();
    return StudioLineParser.take(line, fields, studio) ? TextLayout.STUDIO : null;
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
    return ids.assign(fields, true) && line.take(' ') && fields.takeTagAndColon(line);
  }

  private boolean takeLong(LineScanner line, LineFields fields) {
    while (line.hasAt(line.end - 1, " ")) {
      line.end--;
    }
    if (!line.takeLast("]") || !StampParser.take(line, fields)) {
      return false;
    }
    line.takeSpaces();
    if (line.peek(1) == '/') {
      return fields.takePriorityAndSlash(line) && takeTizenTagAndIds(line, fields);
    }
    boolean found =
        line.takeLast(" ")
            && ids.takeAll(line)
            && ids.assign(fields, true)
            && line.take(' ')
            && fields.takePriorityAndSlash(line);
    if (found) {
      fields.takeTag(line, line.end);
    }
    return found;
  }

  /** Tizen's long has the ids last: [ 01-02 03:04:05.678 I/Tag P 12, T 34] */
  private boolean takeTizenTagAndIds(LineScanner line, LineFields fields) {
    int label = line.end - 1;
    while (label > line.at && !line.hasAt(label, " P")) {
      label--;
    }
    fields.takeTag(line, Math.max(label, line.at));
    return line.take(' ') && ids.takeAll(line) && line.isBlank() && ids.assign(fields, true);
  }
}
