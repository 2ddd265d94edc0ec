package org.alogfs.internal.logcat.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.logcat.Main;
import org.alogfs.internal.logcat.options.Format.Layout;
import org.alogfs.internal.logcat.report.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionParserTest {
  private static Options parse(String line) {
    return OptionParser.parse(line.split(" ", -1));
  }

  @Test
  void flagsJoinAndValuesAttach() {
    Options options = parse("-dst5 Net:W -bmain,radio -r64 --file=out -- -odd");
    assertThat(List.of(options.dump, options.silent)).containsOnly(true);
    assertThat(List.of(options.tail, options.rotateKilobytes)).containsExactly(5, 64);
    assertThat(options.logs).containsExactly("main", "radio");
    assertThat(options.filters).containsExactly("Net:W", "-odd");
  }

  @Test
  void longFormsSetWithAValueAndPrintWithout() {
    Options set = parse("--buffer-size=1.5M --prune=~!");
    assertThat(set.newSize).isEqualTo(1536 << 10);
    assertThat(set.newPruneRules).isEqualTo("~!");
    assertThat(List.of(set.printSizes, set.printPruneRules)).containsOnly(false);
    Options print = parse("--buffer-size --prune --wrap");
    assertThat(List.of(print.printSizes, print.printPruneRules, print.dump)).containsOnly(true);
  }

  @ParameterizedTest
  @CsvSource({
    "--form, --format",
    "--vers, --version",
    "--buffer, --buffer",
    "--tag, --tag",
    "--ta, --tail",
    "--di, --dividers",
    "--nothing, --nothing"
  })
  void aLongOptionMayBeCutAndAndroidsComeFirst(String word, String option) {
    assertThat(LongOptions.expand(word)).isEqualTo(option);
  }

  @Test
  void everyLongOptionOfTheHelpMayBeCut() throws IOException {
    try (InputStream help = Main.class.getResourceAsStream("help.txt")) {
      Matcher option = Pattern.compile("--[a-z-]+").matcher(new String(help.readAllBytes(), UTF_8));
      assertThat(option.results().map(MatchResult::group))
          .isNotEmpty()
          .allMatch(LongOptions::isListed, "is listed in LongOptions");
    }
  }

  @Test
  void logsMayBeListedWithSpaces() {
    assertThat(OptionParser.parse("-b", "main system, radio").logs)
        .containsExactly("main", "system", "radio");
  }

  @Test
  void aCountOfZeroWarnsAndMeansOne() {
    Options options = parse("-T 0");
    assertThat(options.tail).as("the count").isEqualTo(1);
    assertThat(Hints.of(options, false)).singleElement().asString().contains("taken as 1");
  }

  @ParameterizedTest
  @CsvSource({"-Z, 255", "--android 15 -Z, 1", "-Z --android 15, 1"})
  void theDialectGivesAMistakeItsStatus(String line, int status) {
    assertThatThrownBy(() -> parse(line)).hasFieldOrPropertyWithValue("status", status);
  }

  @Test
  void helpIsGivenEvenWithTheLastBoot() {
    assertThat(parse("-L -h").help).isTrue();
  }

  @Test
  void numbersAfterAPidArePids() {
    Options options = OptionParser.parse("--pid=10", "11", "--pid", "12 13,14\n", "Net", "15");
    assertThat(options.pids).containsExactlyInAnyOrder(10, 11, 12, 13, 14);
    assertThat(options.filters).containsExactly("Net", "15");
    assertThatThrownBy(() -> parse("--pid=")).hasMessageContaining("empty");
  }

  @Test
  void filesAfterAnInputAreInputs(@TempDir Path dir) throws IOException {
    Path file = Files.createFile(dir.resolve("b"));
    Options options = parse("--input a " + file + " Net --input -");
    assertThat(options.inputs).containsExactly("a", file.toString(), "-");
    assertThat(options.filters).containsExactly("Net");
  }

  @ParameterizedTest
  @CsvSource({
    "-v epoch, THREADTIME",
    "-v year, THREADTIME",
    "-v usec, THREADTIME",
    "-v UTC, THREADTIME",
    "-v zone, THREADTIME",
    "-v -0330, THREADTIME",
    "-v monotonic, THREADTIME",
    "-v tag -v epoch, TAG",
    "-v uid -v colour, BRIEF"
  })
  void aModifierOfTimeImpliesALayoutWithOne(String line, Layout layout) {
    assertThat(parse(line).format.layout()).isEqualTo(layout);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ^[[:digit:]]+$         | 8080      | dig
          ^[^[:space:][:upper:]] | a         | A
          ^[[:^alpha:]x]+$       | 1x        | a
          []x[:xdigit:]]         | f         | g
          \\[[:digit:]]          | [d]       | [1]
          \\Q[[:digit:]]\\E      | [[:digit:]] | 1
          (?i)\\p{Alpha}\\d      | A1        | 11
          """)
  void posixClassesWorkInBrackets(String regex, String found, String notFound) {
    assertThat(found).containsPattern(Regexes.compile(regex));
    assertThat(notFound).doesNotContainPattern(Regexes.compile(regex));
  }

  @ParameterizedTest
  @CsvSource({
    "-e [[:digits:]], no class [:digits:]",
    "-G big, such as 256K",
    "--android 14, takes 15",
    "--id=x, --id requires -f",
    "--rot=1, 'one of --rotate-count, --rotate-kbytes'",
    "-L, --store",
    "--android 15 -t 3 -m 1, -t together",
    "--android 15 -g -f x, -f is incompatible",
    "--android 15 -f x -r 0, a number from 1",
    "--android 15 -f x -n 0, a number from 1",
    "-S --input a, live device",
    "-v +2500, invalid parameter",
    "-v Mars/Olympus, invalid parameter",
    "--input-format v3, requires --input",
    "--input a --input-format v9, 'v1, v2, v3 or raw'"
  })
  void mistakesAreNamed(String line, String words) {
    assertThatThrownBy(() -> parse(line)).isInstanceOf(Failure.class).hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource({
    "LTE Application, LTE Application",
    "LTE Application:D, LTE Application",
    "Ch*, Ch*",
    "Ch?t:w, Ch?t",
    "*:S,",
    "Net:I Camera *:S,",
    "'Net, Camera',",
    "Net,"
  })
  void tagPatternsAreHintedAtOnlyOnATerminal(String filter, String pattern) {
    Options options = OptionParser.parse("-s", filter);
    assertThat(Hints.of(options, false)).isEmpty();
    assertThat(Hints.of(options, true))
        .hasSize(pattern == null ? 0 : 1)
        .allMatch(hint -> hint.endsWith("--tag '" + pattern + "'"));
  }
}
