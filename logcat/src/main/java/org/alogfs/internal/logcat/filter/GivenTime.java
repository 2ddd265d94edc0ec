package org.alogfs.internal.logcat.filter;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.concurrent.TimeUnit;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.Timeline;
import org.alogfs.internal.logcat.options.TimeText;
import org.alogfs.internal.logcat.options.Zone;
import org.alogfs.internal.logcat.report.Failure;
import org.jspecify.annotations.Nullable;

/**
 * A time that was written out. Saved text that has no year or no zone is judged by its clock. With
 * no year stated, it takes that of a saved log's first entry, or the one next to it at New Year.
 */
final class GivenTime implements TimeLimit {
  private final TimeText text;
  private final Zone zone;
  private final int nanos;
  private final Timeline timeline = new Timeline();
  private boolean awaitsYear;
  private long seconds;

  /** What a clock shows then: as it was typed, or else in the zone that is printed. */
  private long clock;

  /** The same without its year, as the timeline places it; unknown until that has begun. */
  private @Nullable Long placedClock;

  private boolean isAfterNewYear;

  GivenTime(TimeText text, Zone zone) {
    this.text = text;
    this.zone = zone;
    nanos = text.clock().get(ChronoField.NANO_OF_SECOND);
    awaitsYear = !text.hasYear();
    resolve(text.clock());
  }

  /** For a device, a time with no year is of this one; in January, December is of the last. */
  GivenTime seenFrom(Instant now) {
    if (awaitsYear) {
      LocalDateTime today = Zone.toLocal(now.getEpochSecond(), zone.offsetAt(now.getEpochSecond()));
      takeYear(today.getYear() + Math.min(0, yearsAfter(withoutYear(today))));
    }
    return this;
  }

  /** Returns the instant, kept within what an entry's header can hold. */
  long epochNanos() {
    return TimeUnit.SECONDS.toNanos(Math.max(0, Math.min(seconds, 1L << 32))) + nanos;
  }

  /** Returns whether it was taken to be in the year after that of the log's start. */
  boolean isAfterNewYear() {
    return isAfterNewYear;
  }

  @Override
  public boolean canJudge(Stamp stamp) {
    return stamp.hasDate() || (text.isNumber() && stamp.kind() == Stamp.Kind.SINCE_BOOT);
  }

  @Override
  public int compare(Stamp stamp) {
    if (awaitsYear && stamp.hasYear()) {
      int offset = stamp.kind() == Stamp.Kind.INSTANT ? zone.offsetAt(stamp.seconds()) : 0;
      LocalDateTime first = Zone.toLocal(stamp.seconds(), offset);
      int years = yearsAfter(withoutYear(first));
      isAfterNewYear = years > 0;
      takeYear(first.getYear() + years);
    }
    long limit =
        switch (stamp.kind()) {
          case INSTANT, SINCE_BOOT, TIME_OF_DAY -> seconds;
          case DATED_CLOCK -> clock;
          case CLOCK -> placedClock(stamp);
          case ZONED_CLOCK ->
              placedClock(stamp) + (text.offset() == null ? 0 : seconds + stamp.offset() - clock);
        };
    int order = Long.compare(timeline.secondsOf(stamp), limit);
    return order != 0 ? order : Integer.compare(stamp.nanos(), nanos);
  }

  private long placedClock(Stamp first) {
    if (placedClock == null) {
      int years = yearsAfter(first.seconds());
      isAfterNewYear = years > 0;
      placedClock = Timeline.inYear(withoutYear(Zone.toLocal(clock, 0)), years);
    }
    return placedClock;
  }

  private int yearsAfter(long reading) {
    return Timeline.yearsBetween(reading, withoutYear(Zone.toLocal(clock, 0)));
  }

  private static long withoutYear(LocalDateTime reading) {
    return reading.withYear(Stamp.ANY_YEAR).toEpochSecond(ZoneOffset.UTC);
  }

  private void takeYear(int year) {
    if (!MonthDay.from(text.clock()).isValidYear(year)) {
      throw Failure.usage(year + " has no 02-29. Put 'YYYY-' before the time.");
    }
    awaitsYear = false;
    resolve(text.clock().withYear(year));
  }

  private void resolve(LocalDateTime reading) {
    ZoneOffset offset = text.offset();
    seconds = offset == null ? zone.toEpochSeconds(reading) : reading.toEpochSecond(offset);
    clock =
        offset == null ? reading.toEpochSecond(ZoneOffset.UTC) : seconds + zone.offsetAt(seconds);
  }
}
