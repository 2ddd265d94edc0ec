package org.alogfs.internal.saved.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.regex.Pattern;
import org.alogfs.internal.entry.TextEntry;

/**
 * What follows the time in Android Studio's two layouts.
 *
 * <pre>
 *   100-200   Tag   com.example.app   W  text
 * 100-200/com.example.app W/Tag: text
 * </pre>
 */
final class StudioLineParser {
  /** U+FE55, which early versions put after the tag. */
  private static final String SMALL_COLON = "\357\271\225";

  private static final Pattern NO_PACKAGE = Pattern.compile("\\??|pid-\\d+");

  private StudioLineParser() {}

  static boolean take(LineScanner line, LineFields fields) {
    long pid = line.takeNumber();
    long tid = line.take('-') ? line.takeNumber() : LineScanner.NONE;
    if (pid < 0 || tid < 0 || Math.max(pid, tid) > Integer.MAX_VALUE) {
      return false;
    }
    fields.pid = (int) pid;
    fields.tid = (int) tid;
    return line.take('/') ? takeOld(line, fields) : line.takeSpaces() > 0 && takeNew(line, fields);
  }

  private static boolean takeOld(LineScanner line, LineFields fields) {
    int space = line.indexOf(" ", line.at);
    if (space == LineScanner.NONE) {
      return false;
    }
    setPackage(line, line.at, space, fields);
    line.at = space + 1;
    if (!fields.takePriority(line) || !line.take('/')) {
      return false;
    }
    int colon = line.indexOf(": ", line.at);
    int small = line.indexOf(SMALL_COLON, line.at);
    boolean isSmall = small != LineScanner.NONE && (colon == LineScanner.NONE || small < colon);
    if (!isSmall && colon == LineScanner.NONE) {
      return LineParser.takeTagAndColon(line, fields);
    }
    fields.takeTag(line, isSmall ? small : colon);
    line.take(isSmall ? SMALL_COLON : ":");
    line.take(' ');
    return true;
  }

  /** A tag may hold spaces and a package cannot, so the priority is found first. */
  private static boolean takeNew(LineScanner line, LineFields fields) {
    int from = line.at;
    for (int at = from + 1; at < line.end; at++) {
      line.at = at;
      if (line.bytes[at - 1] == ' ' && isPadded(line) && fields.takePriority(line)) {
        int text = Math.min(line.at + 2, line.end);
        line.at = from;
        takeTagAndPackage(line, from + line.trimmedUpTo(at).length, fields);
        line.at = text;
        return true;
      }
    }
    return false;
  }

  /** The letter has two spaces on each side, where a word that ends a tag has only one before. */
  private static boolean isPadded(LineScanner line) {
    return line.bytes[line.at - 2] == ' '
        && line.peek(0) != '?'
        && (line.peek(1) == LineScanner.NONE || line.hasAt(line.at + 1, "  "));
  }

  private static void takeTagAndPackage(LineScanner line, int end, LineFields fields) {
    int word = end;
    while (word > line.at && line.bytes[word - 1] != ' ') {
      word--;
    }
    if (word > line.at) {
      setPackage(line, word, end, fields);
    }
    fields.takeTag(line, word > line.at ? word : end);
  }

  private static void setPackage(LineScanner line, int from, int to, LineFields fields) {
    String name = new String(line.bytes, from, to - from, UTF_8);
    if (!NO_PACKAGE.matcher(name).matches()) {
      fields.extras = Map.of(TextEntry.PACKAGE, name);
    }
  }
}
