package org.alogfs.internal.logcat.filter;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.client.LogEntry;
import org.alogfs.internal.logcat.options.Zone;
import org.alogfs.internal.logcat.report.Failure;

/** The TIME of -t and -T. */
final class StartTime {
  private static final Pattern EPOCH = Pattern.compile("(\\d{1,12})\\.(\\d{0,9})");
  private static final Pattern CALENDAR =
      Pattern.compile(
          "(?:(\\d{4})-)?(\\d\\d?)-(\\d\\d?)[ T](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d{0,9}))?)?"
              + " ?(Z|[+-]\\d\\d:?\\d\\d)?");
  private static final int ANY_LEAP_YEAR = 2000;

  private final String text;
  private final Zone zone;
  private boolean awaitsYear;
  private long seconds;
  private int nanos;

  /** With no year stated, it is this year for a device, and the first entry's for a capture. */
  StartTime(String text, Zone zone, boolean forCapture) {
    this.text = text.strip();
    this.zone = zone;
    this.awaitsYear = forCapture;
    resolve(forCapture ? ANY_LEAP_YEAR : yearAt(System.currentTimeMillis() / 1000));
  }

  boolean accepts(LogEntry entry) {
    if (awaitsYear) {
      awaitsYear = false;
      resolve(yearAt(entry.seconds()));
    }
    return entry.seconds() > seconds || (entry.seconds() == seconds && entry.nanos() >= nanos);
  }

  private int yearAt(long epochSeconds) {
    return Zone.toLocal(epochSeconds, zone.offsetAt(epochSeconds)).getYear();
  }

  private void resolve(int defaultYear) {
    Matcher epoch = EPOCH.matcher(text);
    if (epoch.matches()) {
      seconds = Long.parseLong(epoch.group(1));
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
          LocalDateTime.of(
              year, number(time, 2), number(time, 3), number(time, 4), number(time, 5));
      String offset = time.group(8);
      local = local.withSecond(number(time, 6));
      seconds =
          (offset == null
              ? zone.toEpochSeconds(local)
              : local.toEpochSecond(ZoneOffset.of(offset)));
      nanos = fraction(time, 7);
    } catch (DateTimeException e) {
      throw invalid();
    }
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
