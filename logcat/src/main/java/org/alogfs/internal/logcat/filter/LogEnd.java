package org.alogfs.internal.logcat.filter;

import static org.alogfs.internal.entry.Stamp.DAY_SECONDS;
import static org.alogfs.internal.entry.Stamp.YEAR_SECONDS;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.Timeline;

/**
 * Where saved logs end: at their latest time. Each kind of time has an end of its own, since a
 * clock with no year or zone cannot be compared with an instant.
 */
public final class LogEnd {
  private static final long LEAP_DAY =
      LocalDate.of(Stamp.ANY_YEAR, 2, 29).toEpochDay() * DAY_SECONDS;

  /** More than a device has. A saved log could name any number, and the rest share one end. */
  private static final int MAX_LOGS = 1024;

  private final Timeline timeline = new Timeline();
  private final Map<Stamp.Kind, Map<String, Instant>> ends = new EnumMap<>(Stamp.Kind.class);
  private final Map<Stamp.Kind, Instant> latest = new EnumMap<>(Stamp.Kind.class);
  private boolean hasLeapDay;

  /** Takes the times in the order of the files, each with the name of its log. */
  public void note(String log, Stamp stamp) {
    hasLeapDay |= !stamp.hasYear() && stamp.seconds() / DAY_SECONDS == LEAP_DAY / DAY_SECONDS;
    Instant time = Instant.ofEpochSecond(timeline.secondsOf(stamp) - stamp.offset(), stamp.nanos());
    Map<String, Instant> ofKind = ends.computeIfAbsent(stamp.kind(), kind -> new HashMap<>());
    ofKind.merge(ofKind.size() < MAX_LOGS ? log : "", time, LogEnd::laterEnd);
  }

  /** Call after each file, since the next may well start earlier. */
  public void endFile() {
    ends.forEach(
        (kind, logs) ->
            latest.merge(
                kind, Collections.max(logs.values()), BinaryOperator.maxBy(Instant::compareTo)));
    ends.clear();
  }

  /** Entries may be a little out of order, but half a day back is midnight or a clock being set. */
  private static Instant laterEnd(Instant end, Instant next) {
    return next.isAfter(end) || next.getEpochSecond() < end.getEpochSecond() - DAY_SECONDS / 2
        ? next
        : end;
  }

  /** Returns the limit that lies this long before the end. Call it once all times are noted. */
  TimeLimit minus(Duration length) {
    endFile();
    return new TimeLimit() {
      @Override
      public boolean canJudge(Stamp stamp) {
        return latest.containsKey(stamp.kind());
      }

      @Override
      public int compare(Stamp stamp) {
        return length.compareTo(age(stamp, Objects.requireNonNull(latest.get(stamp.kind()))));
      }
    };
  }

  private Duration age(Stamp stamp, Instant end) {
    long seconds = end.getEpochSecond() - (stamp.seconds() - stamp.offset());
    if (!stamp.hasYear() && stamp.hasDate()) {
      // Counted round the year. What a growing file has gained meanwhile stays after the end.
      seconds = Math.floorMod(seconds + DAY_SECONDS, YEAR_SECONDS) - DAY_SECONDS;
      boolean crossesLeapDay = Math.floorMod(LEAP_DAY - stamp.seconds(), YEAR_SECONDS) < seconds;
      seconds -= crossesLeapDay && !hasLeapDay ? DAY_SECONDS : 0;
    } else if (stamp.kind() == Stamp.Kind.TIME_OF_DAY) {
      seconds = Math.floorMod(seconds, DAY_SECONDS);
    }
    return Duration.ofSeconds(seconds, end.getNano() - stamp.nanos());
  }
}
