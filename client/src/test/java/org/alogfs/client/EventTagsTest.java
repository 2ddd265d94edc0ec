package org.alogfs.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventTagsTest {
  private static final String CLEAN = "42 answer (größe|1|2),(the name|3)\n314 pi\n";

  private static void assertReadsAsClean(byte[] file) {
    EventTags tags = EventTags.parse(file);
    assertThat(tags.problems()).isEmpty();
    assertThat(tags.byNumber(42))
        .contains(
            new EventTag(
                42,
                "answer",
                List.of(
                    new EventTag.Field("größe", 1, '2'), new EventTag.Field("the name", 3, ' '))));
    assertThat(tags.byName("pi")).contains(new EventTag(314, "pi", List.of()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void anyUnicodeEncodingWithOrWithoutAMark(String name) {
    for (String mark : List.of("", "\ufeff")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        assertReadsAsClean((mark + CLEAN.replace("\n", lineEnd)).getBytes(Charset.forName(name)));
      }
    }
  }

  @Test
  void tabsCommentsAndLooseSpacing() {
    assertReadsAsClean(
        "# about\n\n \t42\tanswer\t( größe | 1 | 2 ) (the name|3), # why\n314  pi#\n314 pi"
            .getBytes(UTF_8));
  }

  @Test
  void badLinesAreReportedByNumberAndTheRestLoad() {
    EventTags tags =
        EventTags.parse(
            "1 one\nname 2\n2147483648 big\n1 again\n3 three (x|9)\n4 a-b\n5 five".getBytes(UTF_8));
    assertThat(tags.problems())
        .extracting(problem -> problem.substring(0, 7))
        .containsExactly("line 2:", "line 3:", "line 4:", "line 5:", "line 6:");
    assertThat(List.of(1, 3, 5))
        .extracting(number -> tags.byNumber(number).orElseThrow().name())
        .containsExactly("one", "three", "five");
  }

  @Test
  void hugeLinesDoNotOverflowTheStack() {
    EventTags tags = EventTags.parse(("1 a " + "(x|1),".repeat(100_000)).getBytes(UTF_8));
    assertThat(tags.byNumber(1).orElseThrow().fields()).hasSize(100_000);
    assertThat(EventTags.parse(("1 a " + "(".repeat(100_000)).getBytes(UTF_8)).problems())
        .hasSize(1);
  }

  @Property(seed = "7", tries = 5000)
  void damagedFileGivesOnlyPlainMessagesAndNames(@ForAll long seed) {
    EventTags tags = EventTags.parse(Mutations.of(CLEAN.getBytes(UTF_8), seed));
    assertThat(tags.problems()).allMatch(problem -> problem.matches("line \\d+: [ -~]+"));
    assertThat(tags.byNumber(42).map(EventTag::name).orElse("none")).matches("\\w+");
  }
}
