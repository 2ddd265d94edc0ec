package org.alogfs.internal.saved.layout;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.entry.Entry;

/**
 * What follows the time in Android Studio's two layouts. Its user may switch off the time, the ids,
 * the tag and the package.
 *
 * <pre>
 *   100-200   Tag   com.example.app   W  text
 * 100-200/com.example.app W/Tag: text
 * </pre>
 */
final class StudioLineParser {
  /** U+FE55, which early versions put after the tag. */
  private static final String SMALL_COLON = "\357\271\225";

  private static final int ID_WIDTH = 5;

  /** The end of a tag, a package or a daemon's name, and the priority, with no padding between. */
  private static final Pattern UNPADDED =
      Pattern.compile("\\S (?:[a-z/?]\\S*|\\S+\\.\\S+) ([VDIWEFA])( |$)");

  /** More than the widest columns that Studio offers. */
  private static final int MAX_COLUMNS_BYTES = 512;

  private StudioLineParser() {}

  static boolean take(LineScanner line, LineFields fields, StudioColumns columns) {
    int from = line.at;
    int tagColumn = takeIds(line, fields);
    boolean hasIds = fields.pid != Entry.ABSENT;
    int afterIds = line.at;
    if ((hasIds || fields.stamp != null) && takeOld(line, fields)) {
      return true;
    }
    line.at = afterIds;
    int letter = findPriority(line, line.at + 1);
    if (letter == tagColumn) {
      // Obfuscated apps have tags of one letter. A priority would stand one further to the right.
      int later = findPriority(line, letter + 1);
      letter = later == LineScanner.NONE ? letter : later;
    }
    boolean isUnpadded = letter == LineScanner.NONE && fields.tid != Entry.ABSENT;
    if (isUnpadded) {
      letter = findUnpaddedPriority(line);
    }
    if (letter == LineScanner.NONE) {
      return false;
    }
    // With so little to go by, other text must not pass for an entry.
    int signs =
        (fields.stamp != null ? 1 : 0)
            + (StudioColumns.isUsualWidth(letter - from) ? 1 : 0)
            + (hasColon(line, letter) ? 0 : 1);
    boolean isLikely = fields.tid != Entry.ABSENT || signs >= 2;
    if (!isLikely || (hasIds && line.peek(0) != ' ')) {
      return false;
    }
    columns.assign(line, tagColumn, letter, isUnpadded, fields);
    line.at = letter;
    fields.takePriority(line);
    if (!line.take("  ")) {
      line.take(' ');
    }
    return true;
  }

  /** Takes 'pid-tid', a pid or nothing. Returns where the next column starts, by their padding. */
  private static int takeIds(LineScanner line, LineFields fields) {
    int from = line.at;
    line.takeSpaces();
    int last = line.at;
    long pid = line.takeNumber();
    boolean hasTid = line.take('-');
    last = hasTid ? line.at : last;
    long tid = hasTid ? line.takeNumber() : 0;
    boolean isEnded = line.peek(0) == ' ' || line.peek(0) == '\t' || line.peek(0) == '/';
    if (pid < 0
        || tid < 0
        || Math.max(pid, tid) > Integer.MAX_VALUE
        || !isEnded
        || startsWithTime(line)) {
      line.at = from;
      return from;
    }
    fields.pid = (int) pid;
    fields.tid = hasTid ? (int) tid : Entry.ABSENT;
    return Math.max(line.at, last + ID_WIDTH) + 1;
  }

  private static boolean takeOld(LineScanner line, LineFields fields) {
    boolean hasSlash = fields.tid != Entry.ABSENT && line.take('/');
    if (!hasSlash && fields.pid != Entry.ABSENT && fields.tid == Entry.ABSENT) {
      return false;
    }
    line.takeSpaces();
    String app = "";
    int space = line.indexOf(" ", line.at);
    if (space != LineScanner.NONE && (hasSlash || line.peek(1) != '/')) {
      app = new String(line.bytes, line.at, space - line.at, UTF_8);
      line.at = space + 1;
    }
    if (!fields.takePriorityAndSlash(line)
        || !(hasSlash
            || app.isEmpty()
            || (fields.tid == Entry.ABSENT && StudioColumns.looksLikePackage(app)))
        || !takeOldTag(line, fields)) {
      return false;
    }
    fields.extras = StudioColumns.extrasOf(app, "");
    return true;
  }

  private static boolean takeOldTag(LineScanner line, LineFields fields) {
    int colon = line.indexOf(": ", line.at);
    int small = line.indexOf(SMALL_COLON, line.at);
    boolean isSmall = small != LineScanner.NONE && (colon == LineScanner.NONE || small < colon);
    if (!isSmall && colon == LineScanner.NONE) {
      return fields.takeTagAndColon(line);
    }
    // That is the brief layout, after a prefix that starts with a time.
    if (fields.pid == Entry.ABSENT && line.hasAt(colon - 1, ")")) {
      return false;
    }
    fields.takeTag(line, isSmall ? small : colon);
    line.take(isSmall ? SMALL_COLON : ":");
    line.take(' ');
    return true;
  }

  /** The letter has two spaces on each side, where a word that ends a tag has only one before. */
  private static int findPriority(LineScanner line, int from) {
    int limit = Math.min(line.end, line.at + MAX_COLUMNS_BYTES);
    for (int at = from; at < limit; at++) {
      if (line.bytes[at - 1] == ' '
          && "VDIWEFA".indexOf(line.bytes[at]) >= 0
          && (at == line.at + 1 || line.bytes[at - 2] == ' ')
          && (at + 1 == line.end
              || (at + 2 == line.end && line.hasAt(at + 1, " "))
              || line.hasAt(at + 1, "  "))) {
        return at;
      }
    }
    return LineScanner.NONE;
  }

  /** A web page makes one space of many. Then the letter is known by the package before it. */
  private static int findUnpaddedPriority(LineScanner line) {
    int length = Math.min(line.end - line.at, MAX_COLUMNS_BYTES);
    Matcher found = UNPADDED.matcher(new String(line.bytes, line.at, length, ISO_8859_1));
    boolean fits = found.find() && !hasColon(line, line.at + found.start(1));
    return fits ? line.at + found.start(1) : LineScanner.NONE;
  }

  /** Returns whether what was taken for ids is a date, after a prefix that starts with a time. */
  private static boolean startsWithTime(LineScanner line) {
    return Character.isDigit(line.peek(1)) && line.peek(3) == ':' && line.peek(6) == ':';
  }

  /** Returns whether the columns hold what ends a tag in other layouts, or a time. */
  private static boolean hasColon(LineScanner line, int end) {
    for (int at = line.at + 1; at < end; at++) {
      if (line.bytes[at] == ':'
          && (line.bytes[at + 1] == ' ' || Character.isDigit(line.bytes[at + 1]))) {
        return true;
      }
    }
    return false;
  }
}
