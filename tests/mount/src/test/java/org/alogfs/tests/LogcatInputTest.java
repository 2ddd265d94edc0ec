package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.alogfs.tests.harness.Capture;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** logcat on logs that were saved. */
class LogcatInputTest {
  private static final String REPORT =
      """
      == dumpstate: 2023-12-26 16:19:21
      Build: UE1A
      ------ SYSTEM LOG (logcat -v threadtime -v uid -d *:v) ------
      --------- beginning of main
      12-26 16:18:01.000  root    10    11 I Net     : 1
      --------- beginning of system
      12-26 16:18:02.000  1000    20    21 E Cam     : 2
      12-26 16:18:03.000  1000    20    21 D Net     : 3
      ------ EVENT LOG (logcat -b events -v time -d *:v) ------
      12-26 16:18:04.000 I/am_kill (   10): 4
      """;

  @TempDir private Path dir;

  private Result run(String script) {
    return Command.shell("cat > report; " + script)
        .in(dir)
        .env("TZ", "UTC")
        .input(REPORT.getBytes(UTF_8))
        .run();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          '*:I'                    | 124 | skipped 1 line that is no entry: line 2
          -s Net -t 3              | 3   | skipped
          -b events                | 4   | skipped
          -b main                  | 13  | may be of another: 1
          -b default               | 123 | skipped
          --pid 10                 | 14  | skipped
          --uid 0                  | 1   | --uid left out the entries without a uid: 1
          -t '12-26 16:18:02.001'  | 34  | skipped
          -t 1703607483.0          | 34  | skipped
          """)
  void filtersWorkOnText(String arguments, String shown, String remark) {
    Result result = run("logcat --input report -v raw " + arguments);
    assertThat(result.succeeded().replace("\n", "")).isEqualTo(shown);
    assertThat(result.err()).contains(remark);
  }

  @Test
  void whatTheTextLacksIsNotInvented() {
    String script =
        """
        logcat --input report -m 1 -v threadtime,uid,year,zone
        logcat --input report -t 1 -v thread,uid
        logcat --input report -t 1 -v json
        echo 'W(  1:  2) x' | logcat --input - -v threadtime
        echo 'W/Tag: x' | logcat --input - -v json
        """;
    assertThat(run(script).succeeded())
        .isEqualTo(
            """
               ?-12-26 16:18:01.000 ?  root    10    11 I Net     : 1
            I(    ?:   10:    ?) 4
            {"clock":"12-26 16:18:04.000000000","log":"events","pid":10,"priority":"I",\
            "tag":"am_kill","message":"4"}
                             ?     1     2 W ?       : x
            {"priority":"W","tag":"Tag","message":"x"}
            """);
    run("echo 'W/Tag: x' | logcat --input - --pid 1").failedWith("--pid needs");
    run("logcat --input report -B").failedWith("-B needs binary entries");
  }

  @Test
  void filesAreReadInOrderAndABadOneStopsNoOther() {
    Result result =
        run(
            """
            echo 'W/Tag: a' | gzip > a.gz; echo 'W/Tag: b' > b.txt; printf '%%PDF-1.7\\n' > c.txt
            logcat -v raw --input b.txt c.txt --input /none --input a.gz Tag:W
            """);
    result.failedWith("c.txt: is a PDF document", "cannot open /none: No such file");
    assertThat(result.out()).isEqualTo("b\na\n");
  }

  @Test
  void studiosPackageIsTheProcess() {
    String script =
        """
        printf '2023-11-14 22:13:20.123   100-200   Tag   %s   W  %s\\n' com.a 1 com.b 2 > studio
        logcat --input studio --process com.b -v raw
        """;
    assertThat(run(script).succeeded()).isEqualTo("2\n");
    run("logcat --input report --process com.b").failedWith("--process needs");
  }

  @Test
  void logIdsSelectAndDecode() {
    byte[] capture =
        new Capture()
            .withLogId(0, "\4T\0one\0")
            .withLogId(3, "\4T\0two\0")
            .withLogId(2, "\7\0\0\0\0\3\0\0\0")
            .bytes();
    String script =
        """
        cat > in; logcat --input in -v raw -D; logcat --input in -v raw -b system,events
        logcat --input in -B | cmp - in; logcat --input in --input-format v2 --uid 3 -v raw
        """;
    assertThat(Command.shell(script).in(dir).input(capture).run().succeeded())
        .isEqualTo(
            """
            --------- beginning of main
            one
            --------- beginning of system
            two
            --------- beginning of events
            3
            two
            3
            two
            """);
  }

  @Test
  void eventsWithNoLogIdAreToldFromText() {
    assertThat(Capture.of("\7\0\0\0\0\3\0\0\0", "\4Tag\0abc\0").shown("-v tag"))
        .isEqualTo("I/[7]     : 3\nI/Tag     : abc\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "echo 'W/Tag: live'",
        "printf '[ 11-14 22:13:20.123 1:2 W/Tag ]\\nlive\\n\\n'",
        "printf '\\377\\376'; echo 'W/Tag: live' | iconv -t UTF-16LE",
        "printf '\\10\\0\\30\\0pid_tid_sec_\\0\\0\\0\\0\\0\\0\\0\\0\\4T\\0live\\0'"
      })
  void aPipeIsPrintedAsItComes(String writer) {
    String script = "{ " + writer + "; sleep 100; } | logcat --input - -v raw";
    try (Running running = Command.shell(script).start()) {
      running.awaitOutput("live\n");
    }
  }

  @Test
  void aCodePagePassesUnchangedOrIsWarnedOf() {
    String show = "printf 'W/Tag: caf\\351' | logcat --input - -v ";
    assertThat(run(show + "raw").outBytes()).asString(ISO_8859_1).isEqualTo("caf\351\n");
    assertThat(run(show + "json").err()).contains("not UTF-8", "iconv");
  }

  @Test
  void anEndlessLineIsRefused() {
    run("logcat --input <(yes | tr -d '\\n')").failedWith("line 1", "limit of 1 MiB");
  }
}
