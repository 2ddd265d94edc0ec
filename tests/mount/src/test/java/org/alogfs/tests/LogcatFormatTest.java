package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.tests.harness.Capture;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Json;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bytes that logcat prints for an entry. */
class LogcatFormatTest {
  private static final Capture ONE = Capture.of("\5Tag\0hi\0");
  private static final Capture HOSTILE =
      Capture.of("\6a\033\n\0\033[2J\r\302\233\377\\\t\303\251\0");

  private static final String LIST_OF_THREE = "\7\0\0\0\3\3\0\62\0\0\0\2\1\0\0\0x\4\0\0\300\77\n";
  private static final String STRING_PAST_THE_END = "\7\0\0\0\2\377\377\377\177";
  private static final String DEEP_LISTS = "\7\0\0\0" + "\3\1".repeat(2000);
  private static final String SHORTER_THAN_A_TAG = "x";
  private static final String NOT_A_NUMBER = "\10\0\0\0\4\0\0\300\177";
  private static final Capture EVENTS =
      Capture.of(LIST_OF_THREE, STRING_PAST_THE_END, DEEP_LISTS, SHORTER_THAN_A_TAG, NOT_A_NUMBER);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          brief           | W/Tag     (  100): hi
          process         | W(  100) hi  (Tag)
          tag             | W/Tag     : hi
          thread          | W(  100:  200) hi
          raw             | hi
          time            | 11-14 22:13:20.123 W/Tag     (  100): hi
          threadtime      | 11-14 22:13:20.123   100   200 W Tag     : hi
          time,usec,year  | 2023-11-14 22:13:20.123456 W/Tag     (  100): hi
          nsec -v time    | 11-14 22:13:20.123456789 W/Tag     (  100): hi
          time,epoch      | '         1700000000.123 W/Tag     (  100): hi'
          UTC             | 11-14 22:13:20.123 +0000   100   200 W Tag     : hi
          monotonic       | '         ?   100   200 W Tag     : hi'
          uid             | W/Tag     (    ?:  100): hi
          """)
  void layouts(String format, String line) {
    assertThat(ONE.shown("-v", Command.words(format))).isEqualTo(line + "\n");
  }

  @ParameterizedTest
  @CsvSource({
    "GMT+3, zone, 11-14 19:13:20.123 -0300",
    "IST-5:30, zone, 11-15 03:43:20.123 +0530",
    "'AEST-10AEDT,M10.1.0,M4.1.0/3', zone, 11-15 09:13:20.123 +1100",
    "JST-9, +0800, 11-15 06:13:20.123 +0800",
    "JST-9, America/New_York, 11-14 17:13:20.123 -0500",
    "JST-9, UTC, 11-14 22:13:20.123 +0000"
  })
  void zonesAreTheCLibrarys(String zone, String modifier, String time) {
    assertThat(ONE.logcat("-v", "time," + modifier).env("TZ", zone).output())
        .startsWith(time + " W/");
  }

  @Quick
  @Test
  void eachLineGetsThePrefixExceptInLong() {
    Capture capture = Capture.of("\4T\0a\n\nb\n\0", "\4T\0\0");

    assertThat(capture.shown("-v", "tag"))
        .isEqualTo("I/T       : a\nI/T       : \nI/T       : b\n");
    assertThat(capture.shown("-v", "long"))
        .isEqualTo(
            "[ 11-14 22:13:20.123   100:  200 I/T        ]\na\n\nb\n\n\n"
                + "[ 11-14 22:13:21.123   101:  201 I/T        ]\n\n\n");
  }

  @Test
  void formatComesFromTheEnvironmentUnlessGiven() {
    assertThat(ONE.logcat().env("ANDROID_PRINTF_LOG", "raw").output()).isEqualTo("hi\n");
    assertThat(ONE.logcat("-v", "tag").env("ANDROID_PRINTF_LOG", "raw").output()).startsWith("W/");
  }

  @Test
  void oddPayloadsAllPrint() {
    String tag = "t".repeat(200);
    Capture odd = Capture.of("\4" + tag + "\0x\0", "hello\n", "hello\0", "\3cut", "\1T\0low\0");

    assertThat(odd.shown("-v", "tag"))
        .isEqualTo(
            """
            I/%s: x
            I/untagged: hello
            I/untagged: hello
            D/untagged: cut
            ?/T       : low
            """,
            tag);
  }

  @Test
  void messageCutByTheDriverPrintsAsOnAndroidAndWholeInJson() {
    Capture cut = Capture.of("\4T\0" + "x".repeat(4073));

    assertThat(cut.shown("-v", "raw")).isEqualTo("x".repeat(4072) + "\n");
    assertThat(new Json(cut.shownBytes("-v", "json")).select(".message | length"))
        .as("the message's length in JSON")
        .containsExactly("4073");
  }

  @Test
  void pipeGetsTheExactBytesUnlessAskedOtherwise() {
    assertThat(HOSTILE.shown("-v", "raw")).isEqualTo("\033[2J\r\302\233\377\\\t\303\251\n");
    assertThat(HOSTILE.shown("-v", "raw,printable"))
        .isEqualTo("\\x1B[2J\\r\\xC2\\x9B\\xFF\\\\\t\303\251\n");
    assertThat(ONE.shown("-v", "raw,color")).isEqualTo("\033[33mhi\033[0m\n");
  }

  @Test
  void terminalGetsColourAndCannotBeDriven(@TempDir Path dir) {
    Path file = HOSTILE.saveIn(dir);
    Command tagged = Command.of("logcat", "--input", file, "-v", "tag").onTerminal();
    String escaped = "E/a\\x1B\\n : \\x1B[2J\\r\\xC2\\x9B\\xFF\\\té";

    assertThat(tagged.output()).as("by default").isEqualTo("\033[31m" + escaped + "\033[0m\r\n");
    assertThat(tagged.env("NO_COLOR", 1).output()).as("with NO_COLOR").isEqualTo(escaped + "\r\n");
    assertThat(Command.of("logcat", "--input", file, "-B").onTerminal().run().out())
        .as("the refusal of -B")
        .contains("pipe")
        .doesNotContain("\033");
  }

  @Test
  void jsonIsValidWhateverWasLogged() {
    assertThat(HOSTILE.shown("-v", "json,color")).doesNotContain("\033", "\302\233");
    assertThat(new Json(HOSTILE.shownBytes("-v", "json", "-b", "main")).select("."))
        .containsExactly(
            """
            {"time":"2023-11-14T22:13:20.123456789Z","sec":1700000000,"nsec":123456789,\
            "log":"main","pid":100,"tid":200,"priority":"E","tag":"a\\u001b\\n",\
            "message":"\\u001b[2J\\r\\u009b\\ufffd\\\\\\t\\u00e9"}""");
  }

  @Quick
  @Test
  void eventsAreNamedDescribedAndNeverStopTheRest(@TempDir Path dir) throws IOException {
    Path tags = Files.writeString(dir.resolve("tags"), "7 battery (level|1|6),(name|3)\nbad\n");

    Result result = EVENTS.logcat("-b", "events", "-v", "tag,descriptive", "--tags", tags).run();

    assertThat(result.succeeded().lines())
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("I/battery : [level=50%,name=x,1.500000]"),
            line ->
                assertThat(line)
                    .startsWith("I/battery : malformed event (cut short): \\a\\x00\\x00\\x00\\x"),
            line ->
                assertThat(line)
                    .startsWith("I/battery : malformed event (nested too deeply): \\a\\x00\\x"),
            line -> assertThat(line).isEqualTo("I/untagged: malformed event (cut short): x"),
            line -> assertThat(line).isEqualTo("I/[8]     : nan"));
    assertThat(result.err()).as("the warning of the bad line").contains("tags: line 2: ");
  }

  @Test
  void eventsInJsonHaveAValueOrAreMarkedMalformed() {
    assertThat(
            new Json(EVENTS.shownBytes("-b", "events", "-v", "json"))
                .select(".value // .malformed"))
        .containsExactly("[50,\"x\",1.5]", "true", "true", "true", "\"NaN\"");
  }
}
