package org.alogfs.internal.logcat.embedded;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.logcat.report.Failure;

/**
 * Keeps a regular expression from holding a core for ever, since Java's matcher backtracks and
 * cannot be interrupted. Its looks at the text are counted as it goes. What it could do without
 * looking, by matching nothing in many ways, is estimated beforehand.
 */
final class RegexLimits {
  private static final int MAX_LOOKS = 100_000_000;
  private static final int MAX_BLIND_WAYS = 1 << 16;

  /** A quantifier, and its least count, after anything but a letter, a dot, a space or a class. */
  private static final Pattern BLIND_QUANTIFIER =
      Pattern.compile("(?:(?<![a-zA-Z. \\]])|(?<=\\\\[^dDsSwW.]))(?:(?<!\\()\\?|\\*|\\{(\\d+))");

  /** The flag that allows spaces and comments anywhere, which would hide a quantifier's subject. */
  private static final Pattern COMMENTS_FLAG = Pattern.compile("\\(\\?[a-zA-Z]*x");

  private RegexLimits() {}

  static void check(String regex) {
    // An empty quotation could stand in the middle of any of the above.
    String plain = regex.replace("\\Q\\E", "");
    if (COMMENTS_FLAG.matcher(plain).find() || blindWays(plain) > MAX_BLIND_WAYS) {
      throw Failure.of(
          "the regular expression has too many optional or repeated groups, or (?x), for a logcat"
              + " that others share. Simplify it, or filter the output with grep.");
    }
  }

  /** Returns an upper bound. Alternatives give the most ways when spread evenly over the groups. */
  private static double blindWays(String regex) {
    double bars = count(regex, '|');
    double groups = Math.min(bars, count(regex, '('));
    double ways = groups == 0 ? 1 : Math.pow(1 + bars / groups, groups);
    for (Matcher found = BLIND_QUANTIFIER.matcher(regex); found.find(); ) {
      ways *= found.group(1) == null ? 2 : 2 + Double.parseDouble(found.group(1));
    }
    return ways;
  }

  private static double count(String regex, char sign) {
    return (double) regex.chars().filter(each -> each == sign).count();
  }

  /** Returns the text, such that a match fails once it is too long at work, or is cancelled. */
  static CharSequence counting(String text, Cancellation cancellation) {
    return new CharSequence() {
      private int looks;

      @Override
      public char charAt(int index) {
        cancellation.check();
        if (++looks > MAX_LOOKS) {
          throw Failure.of(
              "the regular expression takes too long on a message. Avoid a repeat within a repeat,"
                  + " such as (.*a)+.");
        }
        return text.charAt(index);
      }

      @Override
      public int length() {
        return text.length();
      }

      @Override
      public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
      }

      @Override
      public String toString() {
        return text;
      }
    };
  }
}
