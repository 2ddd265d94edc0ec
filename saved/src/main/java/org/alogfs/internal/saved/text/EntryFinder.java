package org.alogfs.internal.saved.text;

import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.saved.layout.LineFields;
import org.alogfs.internal.saved.layout.LineParser;
import org.alogfs.internal.saved.layout.LineScanner;
import org.alogfs.internal.saved.layout.Neighbours;
import org.alogfs.internal.saved.layout.TextLayout;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entry in a line, also after a prefix of any kind. Where a line alone leaves a doubt,
 * the entry before it decides, or else those after it.
 */
final class EntryFinder implements Neighbours {
  static final int MAX_PREFIX_BYTES = 256;

  /** How many lines are looked ahead to, and how many pass before a vain look is repeated. */
  private static final int LINES_AHEAD = 200;

  private static final int YEAR_DIGITS = 4;

  /** The years that an entry's 32 bits of seconds reach, with or without a sign. */
  private static final int FIRST_YEAR = 1901;

  private static final int LAST_YEAR = 2106;

  private final LineSplitter lines;
  private final LineParser parser = new LineParser(this);

  /** For the lines ahead, which must not start a look ahead of their own. */
  private final LineParser probe = new LineParser((one, other) -> null);

  private @Nullable TextLayout lastCertain;
  private long nextLook;
  private boolean foundEntry;
  private @Nullable Prefix prefix;

  /** Where the entry starts that {@link #search} found last. */
  private int start;

  EntryFinder(LineSplitter lines) {
    this.lines = lines;
  }

  /** Returns null, with the scanner as it was, if no entry starts the line. */
  @Nullable LineFields atStart(LineScanner line) {
    return startsWithLineNumber(line) ? null : parser.parse(line);
  }

  /**
   * In '1234-05-01 10:00:00.1', from grep -n -C, the line's number looks like a year. It is none if
   * no clock shows it, or if the entry before has a prefix there.
   */
  private boolean startsWithLineNumber(LineScanner line) {
    if (line.peek(YEAR_DIGITS) != '-' || line.peek(YEAR_DIGITS + "-MM".length()) != '-') {
      return false;
    }
    int from = line.at;
    long number = line.takeNumber();
    boolean fillsYear = line.at == from + YEAR_DIGITS;
    line.at = from;
    return fillsYear
        && (number < FIRST_YEAR
            || number > LAST_YEAR
            || (prefix != null && prefix.endIn(line) == from + YEAR_DIGITS + 1));
  }

  /**
   * Takes note of an entry that {@link #atStart} gave, and that was not taken for something else.
   */
  void accept(LineFields fields) {
    foundEntry = true;
    lastCertain = fields.isGuess ? lastCertain : fields.layout;
    prefix = null;
  }

  /** Takes note of an entry in JSON, which is not found here, so that its prefix counts too. */
  void acceptJson(@Nullable Prefix itsPrefix) {
    prefix = itsPrefix;
  }

  /** Returns null, with the scanner as it was, if no entry follows a prefix. */
  @Nullable LineFields afterPrefix(LineScanner line) {
    int from = line.at;
    int to = line.end;
    if (search(line, probe) == null) {
      return null;
    }
    int found = start;
    line.reset(line.bytes, from, to);
    Prefix candidate = new Prefix(line, found);
    boolean isAsBefore = prefix != null && prefix.endIn(line) == found;
    line.at = found;
    LineFields fields = parser.parse(line);
    if (fields == null || !(isAsBefore || isBelievable(fields, candidate))) {
      line.reset(line.bytes, from, to);
      return null;
    }
    accept(fields);
    prefix = candidate;
    start = found;
    return fields;
  }

  /** Returns where the entry starts that {@link #afterPrefix} gave last. */
  int lastStart() {
    return start;
  }

  /** Returns whether the last entry had a prefix. */
  boolean hasPrefix() {
    return prefix != null;
  }

  /** Takes a prefix like the last entry's. Returns false if that had one, and this line has not. */
  boolean takePrefix(LineScanner line) {
    int end = prefix == null ? line.at : prefix.endIn(line);
    line.at = end == LineScanner.NONE ? line.at : end;
    return end != LineScanner.NONE;
  }

  /** The less a layout has, the more easily a sentence holds it by chance, or quotes it. */
  private boolean isBelievable(LineFields fields, Prefix candidate) {
    Stamp stamp = fields.stamp;
    boolean hasDate = stamp != null && stamp.hasDate();
    boolean isBrief = fields.layout == TextLayout.BRIEF;
    if (hasDate || (isBrief && prefix != null) || (stamp == null && candidate.endsInMark())) {
      return true;
    }
    LineSplitter.Ahead ahead = lines.ahead();
    for (int count = 0; count < LINES_AHEAD; count++) {
      LineScanner line = ahead.next();
      if (line == null) {
        break;
      }
      int alike = candidate.endIn(line);
      if (probe.parse(line) != null) {
        return false;
      }
      if (search(line, probe) != null) {
        return isBrief || start == alike;
      }
    }
    return isBrief && !foundEntry;
  }

  /** Tries each place where a word starts. Leaves the scanner as {@link LineParser#parse} does. */
  private @Nullable LineFields search(LineScanner line, LineParser by) {
    int from = line.at;
    for (int at = from + 1; at < Math.min(line.end, from + MAX_PREFIX_BYTES); at++) {
      line.at = at;
      LineFields fields = LineParser.mayStart(line) && startsWord(line) ? by.parse(line) : null;
      if (fields != null) {
        start = at;
        return fields;
      }
    }
    line.at = from;
    return null;
  }

  private static boolean startsWord(LineScanner line) {
    byte before = line.bytes[line.at - 1];
    return line.peek(0) == '\033'
        || !(Character.isLetterOrDigit(before) || before == '.' || before == '/' || before == '_')
        || followsEscape(line);
  }

  /** Coloured prefixes end in a terminal's ESC [ 0 m, or in ESC [ K as those of grep do. */
  private static boolean followsEscape(LineScanner line) {
    int at = line.at - 1;
    if (line.bytes[at] != 'm' && line.bytes[at] != 'K') {
      return false;
    }
    do {
      at--;
    } while (at > 0 && (Character.isDigit(line.bytes[at]) || line.bytes[at] == ';'));
    return at > 0 && line.bytes[at] == '[' && line.bytes[at - 1] == '\033';
  }

  @Override
  public @Nullable TextLayout choose(TextLayout one, TextLayout other) {
    if (lastCertain != one && lastCertain != other && lines.number() >= nextLook) {
      nextLook = lines.number() + LINES_AHEAD;
      LineSplitter.Ahead ahead = lines.ahead();
      for (int count = 0; count < LINES_AHEAD; count++) {
        LineScanner line = ahead.next();
        if (line == null) {
          break;
        }
        LineFields fields = probe.parse(line);
        fields = fields != null ? fields : search(line, probe);
        if (fields != null && !fields.isGuess && (fields.layout == one || fields.layout == other)) {
          lastCertain = fields.layout;
          nextLook = 0;
          break;
        }
      }
    }
    return lastCertain == one || lastCertain == other ? lastCertain : null;
  }
}
