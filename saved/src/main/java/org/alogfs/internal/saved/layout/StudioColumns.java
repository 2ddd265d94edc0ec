package org.alogfs.internal.saved.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.TextEntry;
import org.jspecify.annotations.Nullable;

/**
 * Android Studio's columns for the tag, the package and the process. Each may be switched off, or
 * be left blank where it repeats the line before. A tag may hold spaces, and the others cannot.
 */
public final class StudioColumns {
  /** The widths that Studio starts with, and the space after each. */
  private static final int TAG_WIDTH = 24;

  private static final int PACKAGE_WIDTH = 36;

  /** The narrowest that a column can be made. A word that starts further in is of the next. */
  private static final int LEAST_WIDTH = 10;

  private static final String EMPTY_TAG = "<no-tag>";
  private static final Pattern NO_NAME = Pattern.compile("\\??|pid-\\d+");
  private static final Pattern NAME = Pattern.compile("\\?|pid-\\d+|system_\\w+|[\\w/:-]*\\.\\S+");

  private byte @Nullable [] lastTag;
  private int lastPid = Entry.ABSENT;
  private Map<String, Object> lastExtras = Map.of();

  /** Where the package starts, as the lines before have shown; 0 until one has. */
  private int packageOffset;

  /** Returns the fields that Studio's names for an app and its process give. */
  public static Map<String, Object> extrasOf(String app, String process) {
    Map<String, Object> extras = new LinkedHashMap<>(4);
    if (!NO_NAME.matcher(app).matches()) {
      extras.put(TextEntry.PACKAGE, app);
    }
    if (!process.isEmpty() && !NO_NAME.matcher(process).matches()) {
      extras.put(TextEntry.PROCESS, process);
    }
    return extras;
  }

  static boolean looksLikePackage(String word) {
    return NAME.matcher(word).matches();
  }

  /** Takes the distance from the first column to the priority. */
  static boolean isUsualWidth(int width) {
    return width == TAG_WIDTH + 1 || width == TAG_WIDTH + PACKAGE_WIDTH + 1;
  }

  /**
   * Reads the columns from one index up to the priority's letter at another. Text that has lost its
   * padding may start earlier, and its last word is the package.
   */
  void assign(LineScanner line, int column, int letter, boolean isUnpadded, LineFields fields) {
    int width = letter - column;
    line.takeSpaces();
    int first = line.at;
    int end = trimmed(line, letter);
    int word = lastWord(line, end);
    String app = "";
    String process = "";
    if (first < end && (isUnpadded || isPackage(line, column, word, end, width))) {
      app = text(line, word, end);
      end = trimmed(line, word);
      int before = lastWord(line, end);
      if (first < end
          && !isUnpadded
          && before - column >= LEAST_WIDTH
          && (before == first || line.hasAt(before - 2, "  ") || before - column == TAG_WIDTH)
          && looksLikePackage(text(line, before, end))) {
        process = app;
        app = text(line, before, end);
        word = before;
        end = trimmed(line, before);
      }
      packageOffset = word - column;
    }
    if (first < end) {
      fields.takeTag(line, end);
      lastTag = text(line, first, end).equals(EMPTY_TAG) ? new byte[0] : fields.tag;
    }
    boolean hasTagColumn = app.isEmpty() ? width > LEAST_WIDTH : packageOffset >= LEAST_WIDTH;
    fields.tag = first < end || hasTagColumn ? lastTag : null;
    boolean repeatsApp = app.isEmpty() && fields.pid == lastPid && width > packageOffset;
    fields.extras = repeatsApp ? lastExtras : extrasOf(app, process);
    lastPid = fields.pid;
    lastExtras = fields.extras;
  }

  /** Returns whether the last word is in a column after the tag's. */
  private boolean isPackage(LineScanner line, int column, int word, int end, int width) {
    int offset = word - column;
    if (word == line.at) {
      return offset >= LEAST_WIDTH
          || (width == PACKAGE_WIDTH + 1 && looksLikePackage(text(line, word, end)));
    }
    if (isUsualWidth(width)) {
      return offset >= TAG_WIDTH;
    }
    return line.hasAt(word - 2, "  ") || offset >= packageOffset;
  }

  private static int trimmed(LineScanner line, int end) {
    int last = end;
    while (last > line.at && line.bytes[last - 1] == ' ') {
      last--;
    }
    return last;
  }

  private static int lastWord(LineScanner line, int end) {
    int word = end;
    while (word > line.at && line.bytes[word - 1] != ' ') {
      word--;
    }
    return word;
  }

  private static String text(LineScanner line, int from, int to) {
    return new String(line.bytes, from, to - from, UTF_8);
  }
}
