package org.alogfs.internal.saved.layout;

import static org.alogfs.internal.entry.Stamp.DAY_SECONDS;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.Stamp.Kind;
import org.jspecify.annotations.Nullable;

/** Reads a time, with any of the modifiers of -v. */
public final class StampParser {
  private static final int NANO_DIGITS = 9;
  private static final int MAX_YEAR = 9999;
  private static final int NO_ZONE = Integer.MIN_VALUE;

  /** -v epoch pads its seconds to this, and -v monotonic to 6. */
  private static final int EPOCH_WIDTH = 19;

  /** For where the padding is gone: three years, which is longer than a device stays up. */
  private static final long LEAST_EPOCH = 100_000_000;

  private StampParser() {}

  /** Takes a time, or the ? that stands for none. On failure the scanner is left anywhere. */
  public static boolean take(LineScanner line, LineFields fields) {
    int from = line.at;
    line.takeSpaces();
    if (line.take("?-")) {
      fields.stamp = clock(line, LineScanner.NONE, line.takeNumber());
    } else if (line.take("? ")) {
      line.at--;
      return true;
    } else {
      int digitsFrom = line.at;
      long first = line.takeNumber();
      if (line.at - digitsFrom == 4 && isDateSeparator(line)) {
        fields.hasLocalDate = line.bytes[line.at++] != '-';
        fields.stamp = clock(line, first, line.takeNumber());
      } else if (line.peek(0) == ':') {
        fields.stamp = timeOfDay(line, first);
      } else if (line.peek(0) == '.') {
        boolean isEpoch = line.at - from >= EPOCH_WIDTH || first >= LEAST_EPOCH;
        int nanos = takeFraction(line);
        Kind kind = isEpoch ? Kind.INSTANT : Kind.SINCE_BOOT;
        fields.stamp = first < 0 || nanos < 0 ? null : new Stamp(kind, first, nanos, 0);
        takeZone(line);
      } else {
        fields.stamp = clock(line, LineScanner.NONE, first);
      }
    }
    return fields.stamp != null;
  }

  /** Unity writes a date with the separator of its user's language. */
  private static boolean isDateSeparator(LineScanner line) {
    int next = line.peek(0);
    return next == '-' || next == '/' || (next == '.' && line.peek(3) == '.');
  }

  /** Takes the rest of hh:mm:ss.fff. Without the fraction it is more likely some tool's prefix. */
  private static @Nullable Stamp timeOfDay(LineScanner line, long hour) {
    long seconds = takeRestOfTime(line, hour);
    int nanos = line.peek(0) == '.' ? takeFraction(line) : LineScanner.NONE;
    takeZone(line);
    return seconds < 0 || nanos < 0 ? null : new Stamp(Kind.TIME_OF_DAY, seconds, nanos, 0);
  }

  /** Takes :mm:ss, and returns the seconds since midnight. */
  private static long takeRestOfTime(LineScanner line, long hour) {
    long minute = line.take(':') || line.take('.') ? line.takeNumber() : LineScanner.NONE;
    long second = line.take(':') || line.take('.') ? line.takeNumber() : LineScanner.NONE;
    boolean valid = isIn(hour, 0, 23) && isIn(minute, 0, 59) && isIn(second, 0, 60);
    return valid ? (hour * 60 + minute) * 60 + second : LineScanner.NONE;
  }

  private static @Nullable Stamp clock(LineScanner line, long year, long month) {
    boolean hasDay =
        line.take('-') || (year != LineScanner.NONE && (line.take('/') || line.take('.')));
    long day = hasDay ? line.takeNumber() : LineScanner.NONE;
    long hour = line.take(' ') || line.take('T') ? line.takeNumber() : LineScanner.NONE;
    long time = takeRestOfTime(line, hour);
    int nanos = line.peek(0) == '.' ? takeFraction(line) : 0;
    int inYear = year == LineScanner.NONE ? Stamp.ANY_YEAR : (int) year;
    boolean valid =
        time >= 0
            && nanos >= 0
            && isIn(inYear, 0, MAX_YEAR)
            && isIn(month, 1, 12)
            && isIn(day, 1, Month.of((int) month).length(Year.isLeap(inYear)));
    if (!valid) {
      return null;
    }
    long days = LocalDate.of(inYear, (int) month, (int) day).toEpochDay();
    long seconds = days * DAY_SECONDS + time;
    int offset = takeZone(line);
    if (offset == NO_ZONE) {
      return new Stamp(year == LineScanner.NONE ? Kind.CLOCK : Kind.DATED_CLOCK, seconds, nanos, 0);
    }
    return year == LineScanner.NONE
        ? new Stamp(Kind.ZONED_CLOCK, seconds, nanos, offset)
        : Stamp.instant(seconds - offset, nanos);
  }

  private static int takeFraction(LineScanner line) {
    int from = ++line.at;
    long nanos = line.takeNumber();
    if (nanos < 0 || line.at - from > NANO_DIGITS) {
      return LineScanner.NONE;
    }
    for (int digits = line.at - from; digits < NANO_DIGITS; digits++) {
      nanos *= 10;
    }
    return (int) nanos;
  }

  private static int takeZone(LineScanner line) {
    int from = line.at;
    // Tizen puts no space before it.
    int start = from + (line.take(' ') ? 1 : 0);
    int sign = line.take('+') ? 1 : line.take('-') ? -1 : 0;
    long zone = sign == 0 ? LineScanner.NONE : line.takeNumber();
    if (line.at - start == "+hhmm".length() && zone <= 1800 && zone % 100 < 60) {
      return sign * (int) (zone / 100 * 3600 + zone % 100 * 60);
    }
    line.at = from;
    // An unknown id has more spaces before it.
    line.at += line.hasAt(from, " ? ") ? 2 : 0;
    return NO_ZONE;
  }

  private static boolean isIn(long value, int least, int most) {
    return value >= least && value <= most;
  }
}
