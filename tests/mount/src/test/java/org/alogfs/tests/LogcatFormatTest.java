package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.tests.harness.Capture;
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
    assertThat(ONE.shown("-v " + format)).isEqualTo(line + "\n");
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
    assertThat(ONE.shell("show -v time," + modifier).env("TZ", zone).run().succeeded())
        .startsWith(time + " W/");
  }

  @Test
  void eachLineGetsThePrefixExceptInLong() {
    Capture capture = Capture.of("\4T\0a\n\nb\n\0", "\4T\0\0");
    assertThat(capture.shown("-v tag")).isEqualTo("I/T       : a\nI/T       : \nI/T       : b\n");
    assertThat(capture.shown("-v long"))
        .isEqualTo(
            "[ 11-14 22:13:20.123   100:  200 I/T        ]\na\n\nb\n\n\n"
                + "[ 11-14 22:13:21.123   101:  201 I/T        ]\n\n\n");
  }

  @Test
  void formatComesFromTheEnvironmentUnlessGiven() {
    assertThat(ONE.shell("ANDROID_PRINTF_LOG=raw show").run().succeeded()).isEqualTo("hi\n");
    assertThat(ONE.shell("ANDROID_PRINTF_LOG=raw show -v tag").run().succeeded()).startsWith("W/");
  }

  @Test
  void oddPayloadsAllPrint() {
    String tag = "t".repeat(200);
    assertThat(
            Capture.of("\4" + tag + "\0x\0", "hello\n", "hello\0", "\3cut", "\1T\0low\0")
                .shown("-v tag"))
        .isEqualTo(
            "I/"
                + tag
                + ": x\nI/untagged: hello\nI/untagged: hello\nD/untagged: cut\n?/T       : low\n");
  }

  @Test
  void messageCutByTheDriverPrintsAsOnAndroidAndWholeInJson() {
    Capture cut = Capture.of("\4T\0" + "x".repeat(4073));
    assertThat(cut.shown("-v raw")).isEqualTo("x".repeat(4072) + "\n");
    assertThat(cut.shown("-v json | jq '.message | length'")).isEqualTo("4073\n");
  }

  @Test
  void pipeGetsTheExactBytesUnlessAskedOtherwise() {
    assertThat(HOSTILE.shown("-v raw")).isEqualTo("\033[2J\r\302\233\377\\\t\303\251\n");
    assertThat(HOSTILE.shown("-v raw,printable"))
        .isEqualTo("\\x1B[2J\\r\\xC2\\x9B\\xFF\\\\\t\303\251\n");
    assertThat(ONE.shown("-v raw,color")).isEqualTo("\033[33mhi\033[0m\n");
  }

  @Test
  void terminalGetsColourAndCannotBeDriven(@TempDir Path dir) throws Exception {
    Files.write(dir.resolve("in"), HOSTILE.bytes());
    String onTerminal = "script -qec \"logcat --input in $1\" /dev/null < /dev/null";
    String text = "E/a\\x1B\\n : \\x1B[2J\\r\\xC2\\x9B\\xFF\\\té";
    assertThat(ONE.shell(onTerminal, "-v tag").in(dir).run().succeeded())
        .isEqualTo("\033[31m" + text + "\033[0m\r\n");
    assertThat(ONE.shell(onTerminal, "-v tag").in(dir).env("NO_COLOR", "1").run().succeeded())
        .isEqualTo(text + "\r\n");
    assertThat(ONE.shell(onTerminal, "-B").in(dir).run().out())
        .contains("pipe")
        .doesNotContain("\033");
  }

  @Test
  void jsonIsValidWhateverWasLogged() {
    assertThat(HOSTILE.shown("-v json,color")).doesNotContain("\033", "\302\233");
    assertThat(HOSTILE.shown("-v json -b main | jq -ac ."))
        .isEqualTo(
            "{\"time\":\"2023-11-14T22:13:20.123456789Z\",\"sec\":1700000000,\"nsec\":123456789,"
                + "\"log\":\"main\",\"pid\":100,\"tid\":200,\"priority\":\"E\",\"tag\":\"a\\u001b\\n\","
                + "\"message\":\"\\u001b[2J\\r\\u009b\\ufffd\\\\\\t\\u00e9\"}\n");
  }

  @Test
  void eventsAreNamedDescribedAndNeverStopTheRest(@TempDir Path dir) throws Exception {
    Path tags = Files.writeString(dir.resolve("tags"), "7 battery (level|1|6),(name|3)\nbad\n");
    Capture events =
        Capture.of(
            "\7\0\0\0\3\3\0\62\0\0\0\2\1\0\0\0x\4\0\0\300\77\n",
            "\7\0\0\0\2\377\377\377\177",
            "\7\0\0\0" + "\3\1".repeat(2000),
            "x",
            "\10\0\0\0\4\0\0\300\177");
    Result result =
        events.shell("show -b events -v tag,descriptive --tags $1 | cut -c -57", tags).run();
    assertThat(result.succeeded())
        .isEqualTo(
            """
            I/battery : [level=50%,name=x,1.500000]
            I/battery : malformed event (cut short): \\a\\x00\\x00\\x00\\x
            I/battery : malformed event (nested too deeply): \\a\\x00\\x
            I/untagged: malformed event (cut short): x
            I/[8]     : nan
            """);
    assertThat(result.err()).contains("tags: line 2: ");
    assertThat(events.shown("-b events -v json | jq -c '.value // .malformed' | xargs"))
        .isEqualTo("[50,x,1.5] true true true NaN\n");
  }
}
