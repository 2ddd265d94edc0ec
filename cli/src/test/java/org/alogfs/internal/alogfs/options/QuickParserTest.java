package org.alogfs.internal.alogfs.options;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick parser is only a short cut: what it accepts, it reads as picocli does. */
class QuickParserTest {
  @Provide
  Arbitrary<List<String>> commandLines() {
    return Arbitraries.of(Subcommand.class).flatMap(QuickParserTest::commandLinesOf);
  }

  private static Arbitrary<List<String>> commandLinesOf(Subcommand subcommand) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "a", "b", "a,b", "k=v", "1", "true", "run", "\"q\"", "@f", "", "-", "--", "-1",
                "-h", "--none"));
    for (Option option : subcommand.options) {
      words.addAll(List.of(option.word, option.word + (option.isFlag() ? "" : "=x")));
    }
    return Arbitraries.of(words)
        .list()
        .ofMaxSize(4)
        .map(rest -> Stream.concat(Stream.of(subcommand.word()), rest.stream()).toList());
  }

  @Property(tries = 2000, seed = "17")
  void agreesWithPicocliWheneverItAnswers(@ForAll("commandLines") List<String> words) {
    Arguments quick = QuickParser.parse(words);
    if (quick != null) {
      assertThat(quick)
          .isEqualTo(
              PicocliParser.argumentsOf(
                  PicocliParser.commandLine().parseArgs(words.toArray(String[]::new))));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --logcat -- ./binary -x --",
        "run --prop a=b --size=1M true --help",
        "mount m --logd s",
        "status",
        "setprop a b"
      })
  void answersTheUsualCommandLines(String line) {
    assertThat(QuickParser.parse(List.of(line.split(" ")))).isNotNull();
  }
}
