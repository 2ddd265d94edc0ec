package org.alogfs.internal.logcat.merge;

import static org.alogfs.internal.entry.Stamp.DAY_SECONDS;
import static org.alogfs.internal.entry.Stamp.YEAR_SECONDS;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.Stamp.Kind;
import org.alogfs.internal.entry.Timeline;
import org.alogfs.internal.logcat.options.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Puts the times of all sections on one scale, which their first entries choose. Where some have no
 * zone, that is what a clock shows in the zone that is printed. Those with no year take it from a
 * section that has one.
 */
final class CommonClock {

  private final Zone zone;

  /** Is given the first time of each section, and so tells the years between them. */
  private final Timeline starts = new Timeline();

  private boolean lacksZone;
  private @Nullable Integer firstYear;

  /** Null for times with a date. Any other kind can be compared only with its like. */
  private @Nullable Kind onlyKind;

  private long untimed;

  CommonClock(List<@Nullable Stamp> firstStamps, Zone zone) {
    this.zone = zone;
    boolean hasDates = false;
    for (Stamp stamp : firstStamps) {
      if (stamp != null) {
        hasDates |= stamp.hasDate();
        onlyKind = hasDates ? null : onlyKind != null ? onlyKind : stamp.kind();
        lacksZone |= stamp.kind() == Kind.CLOCK || stamp.kind() == Kind.DATED_CLOCK;
        if (firstYear == null && stamp.hasYear()) {
          takeYear(stamp);
        }
      }
    }
  }

  private void takeYear(Stamp stamp) {
    int offset = stamp.kind() == Kind.INSTANT ? zone.offsetAt(stamp.seconds()) : 0;
    LocalDateTime time = Zone.toLocal(stamp.seconds(), offset);
    firstYear = time.getYear();
    long clock = time.withYear(Stamp.ANY_YEAR).toEpochSecond(ZoneOffset.UTC);
    starts.secondsOf(new Stamp(Kind.CLOCK, clock, 0, 0));
  }

  long untimedEntries() {
    return untimed;
  }

  Reader newReader() {
    return new Reader();
  }

  /** Converts the times of one section, in their order. */
  final class Reader {
    private final Timeline timeline = new Timeline();
    private @Nullable Long yearsAtStart;
    private @Nullable Stamp last;
    private long lastSeconds;

    /** Counts the entry if the answer is no. */
    boolean canRead(@Nullable Stamp stamp) {
      boolean can =
          stamp != null && (onlyKind == null ? stamp.hasDate() : stamp.kind() == onlyKind);
      untimed += can ? 0 : 1;
      return can;
    }

    long secondsOf(Stamp stamp) {
      if (last == null
          || stamp.seconds() != last.seconds()
          || stamp.kind() != last.kind()
          || stamp.offset() != last.offset()) {
        last = stamp;
        lastSeconds = convert(stamp);
      }
      return lastSeconds;
    }

    private long convert(Stamp stamp) {
      return switch (stamp.kind()) {
        case INSTANT -> stamp.seconds() + (lacksZone ? zone.offsetAt(stamp.seconds()) : 0);
        case CLOCK -> withYear(stamp);
        case ZONED_CLOCK -> withYear(stamp) - (lacksZone ? 0 : stamp.offset());
        case DATED_CLOCK, SINCE_BOOT, TIME_OF_DAY -> stamp.seconds();
      };
    }

    private long withYear(Stamp stamp) {
      if (yearsAtStart == null) {
        yearsAtStart = (starts.secondsOf(stamp) - stamp.seconds()) / YEAR_SECONDS;
      }
      int years =
          (int) (yearsAtStart + (timeline.secondsOf(stamp) - stamp.seconds()) / YEAR_SECONDS);
      if (firstYear == null) {
        return Timeline.inYear(stamp.seconds(), years);
      }
      LocalDateTime time = Zone.toLocal(stamp.seconds(), 0);
      long month = LocalDate.of(firstYear + years, time.getMonth(), 1).toEpochDay();
      return (month + time.getDayOfMonth() - 1) * DAY_SECONDS + time.toLocalTime().toSecondOfDay();
    }
  }
}
