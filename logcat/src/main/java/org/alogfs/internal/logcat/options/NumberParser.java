package org.alogfs.internal.logcat.options;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.logcat.report.Failure;

/** Reads the numbers that options take. */
final class NumberParser {
  private static final String UNITS = "KMG";

  private NumberParser() {}

  static boolean isDigits(String text) {
    return text.matches("[0-9]+");
  }

  static int number(String name, String text, int least) {
    long value = isDigits(text) && text.length() <= 18 ? Long.parseLong(text) : -1;
    if (value < least || value > Integer.MAX_VALUE) {
      throw Failure.usage(
          name + " takes a number from " + least + " to 2147483647, not '" + text + "'");
    }
    return (int) value;
  }

  /** Returns bytes. Whether a log may be that large is for the server to say. */
  static long size(String name, String text) {
    Matcher size =
        Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(?:([KMG])I?)?B?")
            .matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!size.matches()) {
      throw Failure.usage(name + " takes a size such as 256K or 16M, not '" + text + "'");
    }
    int power = size.group(2) == null ? 0 : 1 + UNITS.indexOf(size.group(2));
    return (long) (Double.parseDouble(size.group(1)) * (1L << (10 * power)));
  }
}
