package org.alogfs.internal.saved.layout;

import org.jspecify.annotations.Nullable;

/** The layouts that start with the priority: brief, tag, process and thread. */
final class BriefParser {
  /** How far before its end a run of ids may start. */
  private static final int MAX_IDS_BYTES = 64;

  /** A pid is padded to this. */
  private static final int PID_WIDTH = 5;

  private final IdParser ids = new IdParser();
  private final Neighbours neighbours;

  BriefParser(Neighbours neighbours) {
    this.neighbours = neighbours;
  }

  /** Takes what follows 'I/'. */
  @Nullable TextLayout takeBriefOrTag(LineScanner line, LineFields fields) {
    int colon = fields.colonAfterTag(line);
    int open = findPid(line);
    if (open != LineScanner.NONE && (open < colon || !isTag(line, fields, open))) {
      return takeBrief(line, fields, open) ? TextLayout.BRIEF : null;
    }
    // Android Studio does not pad 'D/My tag: x'. Among other layouts, 'I/O error: x' is no entry.
    if (open == LineScanner.NONE && colon != LineScanner.NONE && !looksLikeTag(line, colon)) {
      fields.isGuess = true;
      if (neighbours.choose(TextLayout.BRIEF, TextLayout.TAG) != TextLayout.TAG) {
        return null;
      }
    }
    return fields.takeTagAndColon(line) ? TextLayout.TAG : null;
  }

  /** Returns whether what comes before a colon is padded, or else one word. */
  private static boolean looksLikeTag(LineScanner line, int colon) {
    int space = line.indexOf(" ", line.at);
    return colon - line.at >= LineFields.TAG_WIDTH || space == LineScanner.NONE || space > colon;
  }

  /** In 'D/Net: OK (123): text', either the tag holds a colon or the message a number. */
  private boolean isTag(LineScanner line, LineFields fields, int open) {
    fields.isGuess = true;
    TextLayout usual = neighbours.choose(TextLayout.BRIEF, TextLayout.TAG);
    if (usual != null) {
      return usual == TextLayout.TAG;
    }
    int colon = fields.colonAfterTag(line);
    boolean isPidPadded = line.hasAt(open, "( ") || line.indexOf(")", open) - open > PID_WIDTH;
    boolean isStraySpace = line.hasAt(open - 1, " ") && open - line.at > LineFields.TAG_WIDTH;
    boolean isTagPadded = colon - line.at >= LineFields.TAG_WIDTH;
    return looksLikeTag(line, colon) && (isTagPadded || isStraySpace || !isPidPadded);
  }

  /** Takes what follows a time and 'I/'. Android Studio has the same with no pid. */
  boolean takeBrief(LineScanner line, LineFields fields) {
    int open = findPid(line);
    if (open == LineScanner.NONE) {
      return false;
    }
    int colon = line.indexOf(": ", line.at);
    fields.isGuess = colon != LineScanner.NONE && colon < open;
    return !(fields.isGuess
            && neighbours.choose(TextLayout.BRIEF, TextLayout.STUDIO) == TextLayout.STUDIO)
        && takeBrief(line, fields, open);
  }

  private boolean takeBrief(LineScanner line, LineFields fields, int open) {
    fields.takeTag(line, open);
    line.at = line.indexOf("):", open) + 2;
    line.take(' ');
    return ids.assign(fields, ids.hasLabelledTid());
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

  /**
   * Takes what follows 'I('. With a uid, process has two ids as thread has, and only the tag at its
   * end tells.
   */
  @Nullable TextLayout takeProcessOrThread(LineScanner line, LineFields fields) {
    if (!ids.takeAll(line) || !line.take(')') || !(line.take(' ') || line.isAtEnd())) {
      return null;
    }
    int suffix = line.hasAt(line.end - 1, ")") ? line.end - 4 : LineScanner.NONE;
    while (suffix >= line.at && !line.hasAt(suffix, "  (")) {
      suffix--;
    }
    boolean mayBeThread = ids.count() == 3 || (ids.count() == 2 && !ids.startsWithName());
    fields.isGuess = mayBeThread && ids.count() == 2 && suffix >= line.at;
    if (fields.isGuess
        ? neighbours.choose(TextLayout.THREAD, TextLayout.PROCESS) == TextLayout.THREAD
        : mayBeThread) {
      return ids.assign(fields, true) ? TextLayout.THREAD : null;
    }
    if (suffix < line.at) {
      return null;
    }
    int text = line.at;
    line.at = suffix + "  (".length();
    fields.takeTag(line, line.end - 1);
    line.reset(line.bytes, text, suffix);
    return ids.assign(fields, ids.hasLabelledTid()) ? TextLayout.PROCESS : null;
  }
}
