package org.alogfs.internal.saved;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.Timeline;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimelineTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "over New Year,               12-31 01-01 03-01,       12-31 01-01 03-01",
    "sections that start before,  12-31 01-02 11-30 01-01, 11-30 12-31 01-01 01-02",
    "a first section in January,  01-02 12-30 01-01,       12-30 01-01 01-02",
    "a clock that is set,         01-01 11-14,             01-01 11-14",
    "a whole year,                01-05 06-01 12-01,       01-05 06-01 12-01"
  })
  void daysKeepTheirOrder(String kind, String inFile, String inTime) {
    Timeline timeline = new Timeline();
    Map<String, Long> places = new HashMap<>();
    for (String day : List.of(inFile.split(" "))) {
      long seconds = Instant.parse(Stamp.ANY_YEAR + "-" + day + "T12:00:00Z").getEpochSecond();
      places.put(day, timeline.secondsOf(new Stamp(Stamp.Kind.CLOCK, seconds, 0, 0)));
    }

    assertThat(places.keySet().stream().sorted(Comparator.comparing(places::get)))
        .containsExactly(inTime.split(" "));
  }
}
