package org.alogfs.internal.logcat.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.alogfs.client.EventPayload;
import org.alogfs.client.EventTags;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.options.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventMessagesTest {
  private static Message described(String fields, int number, Object value) {
    Format format = new Format();
    format.add("descriptive");
    EventTags tags = EventTags.parse(("7 name " + fields).getBytes(UTF_8));
    return new EventMessages(tags, format).of(EventPayload.encode(number, value), null);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 4100, 4100",
    "2, 0, 0B",
    "2, 2097152, 2MB",
    "2, 2097153, 2097153B",
    "2, -1073741824, -1GB",
    "2, 1125899906842624, 1024TB",
    "3, -999, -999ms",
    "3, 31570, 31.57s",
    "3, 100000, 100s",
    "3, -1500, -1.5s",
    "s, 59, 59s",
    "s, 3600, 1:00:00",
    "s, 86400, 1d 0:00:00",
    "s, 93838, 1d 2:03:58"
  })
  void unitsAreAndroids(char unit, long value, String text) {
    assertThat(described("(v|2|" + unit + ")", 7, value).text()).isEqualTo("v=" + text);
  }

  @Test
  void aValueOfAnotherTypeEndsTheDescription() {
    assertThat(described("(a|1),(b|1),(c|1)", 7, List.of(1, 2L, 3)).text()).isEqualTo("[a=1,2,3]");
  }

  @Test
  void fieldsRunOnIntoNestedLists() {
    assertThat(described("(a|1),(b|3)", 7, List.of(1, List.of("x"))).text())
        .isEqualTo("[a=1,[b=x]]");
  }

  @Test
  void numbersAreUnsigned() {
    assertThat(described("", -1, 0).tag()).asString(UTF_8).isEqualTo("[4294967295]");
  }
}
