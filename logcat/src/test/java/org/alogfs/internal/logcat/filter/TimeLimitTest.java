package org.alogfs.internal.logcat.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.logcat.options.Durations;
import org.alogfs.internal.logcat.options.Format;
import org.alogfs.internal.logcat.options.TimeText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeLimitTest {
  private static GivenTime given(String text, String zone) {
    Format format = new Format();
    format.add(zone);
    return new GivenTime(TimeText.parse(text), format.zone());
  }

  private static Stamp stamp(Stamp.Kind kind, Instant time, int offset) {
    return new Stamp(kind, time.getEpochSecond(), time.getNano(), offset);
  }

  /** Takes times such as 12-31T23:59, which have no year, and 2023-12-31T23:59. */
  private static List<Stamp> log(String times) {
    List<Stamp> stamps = new ArrayList<>();
    for (String time : times.split(" +")) {
      boolean hasYear = time.charAt(4) == '-';
      Instant instant = Instant.parse((hasYear ? "" : Stamp.ANY_YEAR + "-") + time + ":00Z");
      stamps.add(stamp(hasYear ? Stamp.Kind.INSTANT : Stamp.Kind.CLOCK, instant, 0));
    }
    return stamps;
  }

  /** Returns a character for each entry: whether it is before, at or after the limit. */
  private static String sides(List<Stamp> log, TimeLimit limit) {
    StringBuilder sides = new StringBuilder();
    for (Stamp stamp : log) {
      sides.append("<=>".charAt(1 + Integer.signum(limit.compare(stamp))));
    }
    return sides.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "11-14 23:00:00.5,            INSTANT,     2023-11-14T21:00:00.5Z",
    "2023-11-14T23:00:00.5Z,      INSTANT,     2023-11-14T23:00:00.5Z",
    "1700000000,                  INSTANT,     2023-11-14T22:13:20Z",
    "11-14 23:00:00.5,            DATED_CLOCK, 2021-11-14T23:00:00.5Z",
    "2023-11-14 23:00:00.5,       CLOCK,       2000-11-14T23:00:00.5Z",
    "02-29 23:00,                 CLOCK,       2000-02-29T23:00:00Z",
    "1700000000.5,                CLOCK,       2000-11-15T00:13:20.5Z",
    "11-14 23:00,                 ZONED_CLOCK, 2000-11-14T23:00:00Z",
    "11-14 23:00 +0000,           ZONED_CLOCK, 2000-11-15T00:00:00Z",
    "12.5,                        SINCE_BOOT,  1970-01-01T00:00:12.5Z"
  })
  void liesExactlyThere(String text, Stamp.Kind kind, Instant at) {
    List<Stamp> log =
        List.of(
            stamp(kind, at.minusNanos(1), 3600),
            stamp(kind, at, 3600),
            stamp(kind, at.plusNanos(1), 3600));

    assertThat(sides(log, given(text, "+0200"))).isEqualTo("<=>");
  }

  @ParameterizedTest
  @CsvSource({
    "12-31 23:59,      12-31T23:58 12-31T23:59 01-01T00:01 03-01T00:00, <=>>",
    "01-01 00:01,      12-31T23:59 01-01T00:00 01-01T00:01 01-02T00:00, <<=>",
    "2024-01-01 00:01, 12-31T23:59 01-01T00:02,                         <>",
    "03-01 00:00,      12-31T23:59 01-01T00:00 03-02T00:00,             <<>",
    "12-31 12:00,      01-01T00:00 12-30T00:00 12-31T13:00 01-01T00:00, ><>>",
    "11-14 12:00,      01-01T00:00 11-14T11:00 11-14T13:00,             <<>",
    "01-01 00:00,      08-14T11:00,                                     >",
    "01-01 00:01,      2023-12-31T23:59 2024-01-01T00:02,               <>",
    "12-31 23:59,      2024-01-01T00:02 2023-12-31T23:58,               ><"
  })
  void aLogKeepsItsOrderOverNewYear(String text, String times, String sides) {
    assertThat(sides(log(times), given(text, "UTC"))).isEqualTo(sides);
  }

  @ParameterizedTest
  @CsvSource({
    "12-31 23:00, 2024-01-01T00:10:00Z, 2023-12-31T23:00:00Z",
    "01-01 00:00, 2023-12-31T23:10:00Z, 2023-01-01T00:00:00Z"
  })
  void aDeviceLooksBackOverNewYearButNotAhead(String text, Instant now, Instant meant) {
    assertThat(Instant.EPOCH.plusNanos(given(text, "UTC").seenFrom(now).epochNanos()))
        .isEqualTo(meant);
  }

  @Test
  void aLogWithNoDatesMayEndAfterMidnight() {
    List<Stamp> log =
        Stream.of("23:56", "23:58", "00:02")
            .map(
                time ->
                    new Stamp(Stamp.Kind.TIME_OF_DAY, LocalTime.parse(time).toSecondOfDay(), 0, 0))
            .toList();
    LogEnd end = new LogEnd();
    log.forEach(stamp -> end.note("main", stamp));

    assertThat(sides(log, end.minus(Durations.parse("5m")))).isEqualTo("<>>");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "plain,             06-01T11:54 06-01T11:55 06-01T12:00,                <=>",
    "out of order,      06-01T11:54 06-01T12:00 06-01T11:50,                <><",
    "over New Year,     12-31T23:56 12-31T23:58 01-01T00:02,                <>>",
    "with years,        2022-06-01T12:00 2023-06-01T11:56 2023-06-01T12:00, <>>",
    "no leap day,       02-28T23:56 02-28T23:58 03-01T00:02,                <>>",
    "a leap day,        02-28T23:58 02-29T23:58 03-01T00:02,                <>>",
    "a clock set late,  01-01T00:00 12-20T11:50 12-20T12:00,                <<>"
  })
  void fiveMinutesCountBackFromTheEnd(String kind, String times, String sides) {
    LogEnd end = new LogEnd();
    log(times).forEach(stamp -> end.note("main", stamp));

    assertThat(sides(log(times), end.minus(Durations.parse("5m")))).isEqualTo(sides);
  }
}
