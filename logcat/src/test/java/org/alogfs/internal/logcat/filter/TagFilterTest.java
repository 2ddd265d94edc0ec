package org.alogfs.internal.logcat.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.client.Priority;
import org.alogfs.client.TextPayload;
import org.alogfs.internal.logcat.entry.Message;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TagFilterTest {
  /** Returns the priorities at which the tag is shown. */
  private static String shown(String rules, String patterns, String tag) {
    List<String> globs = patterns == null ? List.of() : List.of(patterns.split(";", -1));
    TagFilter filter = new TagFilter(false, List.of(rules), null, new TagPatterns(globs, false));
    return IntStream.range(Priority.VERBOSE, Priority.SILENT)
        .filter(
            level ->
                filter.accepts(Message.ofText(TextPayload.encode(level, tag, "").get(0), true)))
        .mapToObj(level -> String.valueOf(Priority.letter(level)))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource({
    "'', , Net, VDIWEF",
    "*, , Net, DIWEF",
    "Net:E Net:w, , Net, WEF",
    "Net:5 *:S, , Net, WEF",
    "c:geo:I *:S, , c:geo, IWEF",
    "Ch* *:S, , Chat, ''",
    "'', LTE App*, LTE Application, VDIWEF",
    "'', Ch*, Net, ''",
    "*:E, Ch*;N?t, Net, EF",
    "Net:W, Ch*, Net, ''",
    "Net:W *:S, Ch*, Net, WEF",
    "Net:W *:S, Ch*, Chat, VDIWEF",
    "Chat:S *:S, Ch*, Chat, ''"
  })
  void rulesSetPrioritiesAndPatternsChooseTags(
      String rules, String patterns, String tag, String letters) {
    assertThat(shown(rules, patterns, tag)).isEqualTo(letters);
  }

  @Property(seed = "15", tries = 3000)
  void aPatternMatchesAsItsRegularExpressionDoes(@ForAll long seed, @ForAll boolean ignoresCase) {
    Random random = new Random(seed);
    String pattern = anyText("aAé**?", random);
    String tag = anyText("aaéÉ中", random);
    assertThat(new TagPatterns(List.of(pattern), ignoresCase).matches(tag.getBytes(UTF_8)))
        .isEqualTo(
            tag.matches(
                (ignoresCase ? "(?iu)" : "") + pattern.replace("*", ".*").replace('?', '.')));
  }

  private static String anyText(String letters, Random random) {
    return random
        .ints(random.nextInt(6), 0, letters.length())
        .mapToObj(i -> letters.substring(i, i + 1))
        .collect(Collectors.joining());
  }
}
