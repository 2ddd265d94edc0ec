package org.alogfs.internal.logcat.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.logcat.options.Format;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartTimeTest {
  @ParameterizedTest
  @CsvSource({
    "11-14 23:00:00.5,            INSTANT,     2023-11-14T21:00:00.5Z",
    "2023-11-14T23:00:00.5Z,      INSTANT,     2023-11-14T23:00:00.5Z",
    "11-14 23:00:00.5,            DATED_CLOCK, 2021-11-14T23:00:00.5Z",
    "2023-11-14 23:00:00.5,       CLOCK,       2000-11-14T23:00:00.5Z",
    "02-29 23:00,                 CLOCK,       2000-02-29T23:00:00Z",
    "1700000000.5,                CLOCK,       2000-11-15T00:13:20.5Z",
    "11-14 23:00,                 ZONED_CLOCK, 2000-11-14T23:00:00Z",
    "11-14 23:00 +0000,           ZONED_CLOCK, 2000-11-15T00:00:00Z",
    "12.5,                        SINCE_BOOT,  1970-01-01T00:00:12.5Z"
  })
  void startsExactlyThere(String text, Stamp.Kind kind, Instant first) {
    Format format = new Format();
    format.add("+0200");
    StartTime start = new StartTime(text, format.zone(), true);
    Instant before = first.minusNanos(1);
    assertThat(start.accepts(new Stamp(kind, first.getEpochSecond(), first.getNano(), 3600)))
        .isTrue();
    assertThat(start.accepts(new Stamp(kind, before.getEpochSecond(), before.getNano(), 3600)))
        .isFalse();
  }
}
