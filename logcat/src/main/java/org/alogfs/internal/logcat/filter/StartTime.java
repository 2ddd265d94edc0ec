package org.alogfs.internal.logcat.filter;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.logcat.options.Zone;
import org.alogfs.internal.logcat.report.Failure;

/** The TIME of -t and -T. Saved text that has no year or no zone is judged by its clock. */
final class StartTime {
  private static final Pattern EPOCH = Pattern.compile("(\\d{1,12})\\.(\\d{0,9})");
  private static final Pattern CALENDAR =
      Pattern.compile(
          "(?:(\\d{4})-)?(\\d\\d?)-(\\d\\d?)[ T](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d{0,9}))?)?"
              + " ?(Z|[+-]\\d\\d:?\\d\\d)?");

  private final String text;
  private final Zone zone;
  private boolean awaitsYear;
  private boolean isNumber;
  private boolean hasZone;
  private long seconds;
  private int nanos;

  /** What a clock shows then: as it was typed, or else in the zone that is printed. */
  private long clock;

  /** With no year stated, it is this year for a device, and the first entry's for a saved log. */
  StartTime(String text, Zone zone, boolean isSaved) {
    this.text = text.strip();
    this.zone = zone;
    this.awaitsYear = isSaved;
    resolve(isSaved ? Stamp.ANY_YEAR : yearAt(System.currentTimeMillis() / 1000));
  }

  long epochNanos() {
    return TimeUnit.SECONDS.toNanos(Math.max(0, Math.min(seconds, 1L << 32))) + nanos;
  }

  boolean canJudge(Stamp stamp) {
    return isNumber || stamp.kind() != Stamp.Kind.SINCE_BOOT;
  }

  boolean accepts(Stamp stamp) {
    if (awaitsYear && stamp.hasYear()) {
      awaitsYear = false;
      boolean isInstant = stamp.kind() == Stamp.Kind.INSTANT;
      resolve(isInstant ? yearAt(stamp.seconds()) : Zone.toLocal(stamp.seconds(), 0).getYear());
    }
    long start =
        switch (stamp.kind()) {
          case INSTANT, SINCE_BOOT -> seconds;
          case DATED_CLOCK -> clock;
          case CLOCK -> withoutYear(clock);
          case ZONED_CLOCK -> withoutYear(hasZone ? seconds + stamp.offset() : clock);
        };
    return stamp.seconds() > start || (stamp.seconds() == start && stamp.nanos() >= nanos);
  }

  private static long withoutYear(long clock) {
    return Zone.toLocal(clock, 0).withYear(Stamp.ANY_YEAR).toEpochSecond(ZoneOffset.UTC);
  }

  private int yearAt(long epochSeconds) {
    return Zone.toLocal(epochSeconds, zone.offsetAt(epochSeconds)).getYear();
  }

  private void resolve(int defaultYear) {
    Matcher epoch = EPOCH.matcher(text);
    isNumber = epoch.matches();
    if (isNumber) {
      setInstant(Long.parseLong(epoch.group(1)));
      nanos = fraction(epoch, 2);
      return;
    }
    Matcher time = CALENDAR.matcher(text);
    if (!time.matches()) {
      throw invalid();
    }
    try {
      int year = time.group(1) == null ? defaultYear : number(time, 1);
      LocalDateTime local =
          LocalDateTime.of(year, number(time, 2), number(time, 3), number(time, 4), number(time, 5))
              .withSecond(number(time, 6));
      String offset = time.group(8);
      if (offset == null) {
        seconds = zone.toEpochSeconds(local);
        clock = local.toEpochSecond(ZoneOffset.UTC);
      } else {
        setInstant(local.toEpochSecond(ZoneOffset.of(offset)));
      }
      nanos = fraction(time, 7);
    } catch (DateTimeException e) {
      throw invalid();
    }
  }

  private void setInstant(long epochSeconds) {
    hasZone = true;
    seconds = epochSeconds;
    clock = seconds + zone.offsetAt(seconds);
  }

  private static int number(Matcher match, int group) {
    return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
  }

  private static int fraction(Matcher match, int group) {
    String digits = match.group(group) == null ? "" : match.group(group);
    return Integer.parseInt(digits + "0".repeat(9 - digits.length()));
  }

  private Failure invalid() {
    return Failure.usage(
        "'"
            + text
            + "' is neither a count nor a time. Write a time as 'MM-DD hh:mm:ss.mmm', with"
            + " 'YYYY-' before it if you like, or as seconds since the epoch: 'sssss.mmm'.");
  }
}
