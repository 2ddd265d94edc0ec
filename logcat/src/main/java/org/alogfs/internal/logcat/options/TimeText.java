package org.alogfs.internal.logcat.options;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.logcat.report.Failure;
import org.jspecify.annotations.Nullable;

/**
 * The TIME of an option as it was written: seconds since the epoch, or a calendar's date and time.
 *
 * @param clock for a number, its reading in UTC; with no year stated, in {@link Stamp#ANY_YEAR}
 * @param offset null unless the text states its zone, as a number does
 * @param digits how many the fraction has
 */
public record TimeText(
    LocalDateTime clock,
    boolean isNumber,
    boolean hasYear,
    @Nullable ZoneOffset offset,
    int digits) {
  private static final Pattern EPOCH = Pattern.compile("(\\d{1,12})(?:\\.(\\d{0,9}))?");
  private static final Pattern CALENDAR =
      Pattern.compile(
          "(?:(\\d{4})-)?(\\d\\d?)-(\\d\\d?)[ T](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d{0,9}))?)?"
              + " ?(Z|[+-]\\d\\d:?\\d\\d)?");

  public static TimeText of(Instant time) {
    return new TimeText(
        LocalDateTime.ofInstant(time, ZoneOffset.UTC), true, true, ZoneOffset.UTC, 9);
  }

  public static TimeText parse(String text) {
    Matcher epoch = EPOCH.matcher(text.strip());
    if (epoch.matches()) {
      String fraction = fraction(epoch, 2);
      LocalDateTime clock =
          LocalDateTime.ofEpochSecond(
              Long.parseLong(epoch.group(1)), nanos(fraction), ZoneOffset.UTC);
      return new TimeText(clock, true, true, ZoneOffset.UTC, fraction.length());
    }
    Matcher time = CALENDAR.matcher(text.strip());
    if (!time.matches()) {
      throw invalid(text);
    }
    try {
      return ofCalendar(time);
    } catch (DateTimeException e) {
      throw invalid(text);
    }
  }

  private static TimeText ofCalendar(Matcher time) {
    boolean hasYear = time.group(1) != null;
    String fraction = fraction(time, 7);
    LocalDate date =
        LocalDate.of(hasYear ? number(time, 1) : Stamp.ANY_YEAR, number(time, 2), number(time, 3));
    LocalDateTime clock =
        date.atTime(number(time, 4), number(time, 5), number(time, 6), nanos(fraction));
    ZoneOffset offset = time.group(8) == null ? null : ZoneOffset.of(time.group(8));
    return new TimeText(clock, false, hasYear, offset, fraction.length());
  }

  /** Returns the last nanosecond that is printed as this time is written, with 3 digits or more. */
  public TimeText roundedUp() {
    long unit = (long) Math.pow(10, 9 - Math.max(3, digits));
    return new TimeText(clock.plusNanos(unit - 1), isNumber, hasYear, offset, 9);
  }

  private static int number(Matcher match, int group) {
    return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
  }

  private static String fraction(Matcher match, int group) {
    return Objects.requireNonNullElse(match.group(group), "");
  }

  private static int nanos(String fraction) {
    return Integer.parseInt(fraction + "0".repeat(9 - fraction.length()));
  }

  private static Failure invalid(String text) {
    return Failure.usage(
        ("'" + text.strip() + "' is not a time. Write 'MM-DD hh:mm:ss.mmm', with 'YYYY-' before it")
            + " if you like; seconds since the epoch, 'sssss.mmm'; or how long ago, such as 90s, 5m,"
            + " 2h or 1d. -t and -T also take a count.");
  }
}
