package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Capture;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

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

  @BeforeEach
  void saveTheReport() throws IOException {
    save("report", REPORT);
  }

  private Path save(String name, String text) throws IOException {
    return Files.writeString(dir.resolve(name), text);
  }

  private Command logcat(Object... arguments) {
    return Command.of("logcat", arguments).in(dir).env("TZ", "UTC");
  }

  private Command onReport(Object... arguments) {
    return logcat("--input", "report", arguments);
  }

  /** Each char of the text is one byte. */
  private Command onPipe(String text, Object... arguments) {
    return logcat("--input", "-", arguments).inputByPipe(text.getBytes(ISO_8859_1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          '*:I'                    | 1 2 4 | skipped 1 line that is no entry: line 2
          -s Net -t 3              | 3     | skipped
          -b events                | 4     | skipped
          -b main                  | 1 3   | may be of another: 1
          -b default               | 1 2 3 | skipped
          --pid 10                 | 1 4   | skipped
          --uid 0                  | 1     | --uid left out the entries without a uid: 1
          -t '12-26 16:18:02.001'  | 3 4   | skipped
          -t 1703607483.0          | 3 4   | skipped
          """)
  void filtersWorkOnText(String arguments, String messages, String remark) {
    Result result = onReport("-v", "raw", Command.words(arguments)).run();

    assertThat(result.succeeded().lines()).as("messages").isEqualTo(Command.words(messages));
    assertThat(result.err()).as("the remark").contains(remark);
  }

  @Test
  void whatTheTextLacksIsNotInvented() {
    assertThat(onReport("-m", 1, "-v", "threadtime,uid,year,zone").output())
        .as("without year and zone")
        .isEqualTo("   ?-12-26 16:18:01.000 ?  root    10    11 I Net     : 1\n");
    assertThat(onReport("-t", 1, "-v", "thread,uid").output())
        .as("without uid and tid")
        .isEqualTo("I(    ?:   10:    ?) 4\n");
    assertThat(onReport("-t", 1, "-v", "json").output())
        .as("JSON without year, uid and tid")
        .isEqualTo(
            """
            {"clock":"12-26 16:18:04.000000000","log":"events","pid":10,"priority":"I",\
            "tag":"am_kill","message":"4"}
            """);
    assertThat(onPipe("W(  1:  2) x\n", "-v", "threadtime").output())
        .as("without time and tag")
        .isEqualTo("                 ?     1     2 W ?       : x\n");
    assertThat(onPipe("W/Tag: x\n", "-v", "json").output())
        .as("JSON without time and pid")
        .isEqualTo("{\"priority\":\"W\",\"tag\":\"Tag\",\"message\":\"x\"}\n");
  }

  @Test
  void optionThatNeedsWhatTheTextLacksIsRefused() {
    onPipe("W/Tag: x\n", "--pid", 1).run().failedWith("--pid needs");
    onReport("-B").run().failedWith("-B needs binary entries");
    onReport("--process", "com.b").run().failedWith("--process needs");
  }

  @Quick
  @Test
  void filesAreReadInOrderAndABadOneStopsNoOther() throws IOException {
    Command.of("gzip", "--no-name", save("a", "W/Tag: a\n")).output();
    save("b.txt", "W/Tag: b\n");
    save("c.txt", "%PDF-1.7\n");
    List<String> inputs = Command.words("--input b.txt c.txt --input /none --input a.gz");

    Result result = logcat("-v", "raw", inputs, "Tag:W").run();

    result.failedWith("c.txt: is a PDF document", "cannot open /none: No such file");
    assertThat(result.out()).isEqualTo("b\na\n");
  }

  @Test
  void theLayoutsOfOtherToolsAreRead() {
    Path check = Tree.CHECKOUT.resolve("tests/conformance/layouts/check");

    assertThat(Command.of(check, "logcat").output()).isEqualTo("11 passed, 0 failed\n");
  }

  @Test
  void aTimeWithNoDateIsPrintedAsItWas() {
    assertThat(onPipe("15:00:09.625  I  x\n", "-v", "time").output())
        .isEqualTo("      15:00:09.625 I/?       (    ?): x\n");
  }

  @Test
  void theBootBeforeIsNotTodaysMain() throws IOException {
    String last = "------ LAST LOGCAT (logcat -L -b all -d) ------\n--------- beginning of main\n";
    save("report", REPORT + last + "12-25 10:00:00.000 I/Old( 10): 0\n");

    assertThat(onReport("-v", "raw", "-b", "main").run().succeeded().lines())
        .as("main")
        .containsExactly("1", "3");
    assertThat(onReport("-v", "raw", "-b", "last").run().succeeded().lines())
        .as("last")
        .containsExactly("0");
  }

  @Test
  void studiosPackageIsTheProcess() throws IOException {
    save(
        "studio",
        """
        2023-11-14 22:13:20.123   100-200   Tag   com.a   W  1
        2023-11-14 22:13:20.123   100-200   Tag   com.b   W  2
        """);

    assertThat(logcat("--input", "studio", "--process", "com.b", "-v", "raw").output())
        .isEqualTo("2\n");
  }

  @Test
  void aPipedBugreportIsMergedAndNamedByWhatComesLater() {
    String report =
        REPORT
            + """
            ------ RADIO LOG (logcat -b radio -v time -d *:v) ------
            12-26 16:18:01.500 I/Ril     (   30): 1.5
            ------ PROCESSES (ps -A) ------
            USER PID NAME
            root 10 /system/bin/netd
            """;

    assertThat(onPipe(report, "--merge", "-t", 4, "-v", "raw").run().succeeded().lines())
        .as("the last four by time")
        .containsExactly("1.5", "2", "3", "4");
    assertThat(onPipe(report, "--process", "netd", "-v", "raw").run().succeeded().lines())
        .as("one process")
        .containsExactly("1", "4");
    assertThat(onPipe(report, "-m", 2, "-v", "tag,process-name").run().succeeded().lines())
        .as("the column")
        .containsExactly(
            "/system/bin/netd         I/Net     : 1", "?                        E/Cam     : 2");
    assertThat(onPipe(report, "-m", 1, "-v", "json").run().succeeded())
        .as("JSON")
        .contains("\"process\":\"/system/bin/netd\"");
  }

  @Test
  void aMergeThatCannotWaitOnDiskNamesTheRemedy() throws IOException {
    save("report", REPORT + "12-26 16:18:05.000 I/am_kill (   10): 5\n".repeat(50_000));

    onReport("--merge").env("TMPDIR", "/none").run().failedWith("--merge needs", "Set TMPDIR");
  }

  @Test
  void logIdsSelectAndDecode() {
    Capture capture =
        new Capture()
            .withLogId(0, "\4T\0one\0")
            .withLogId(3, "\4T\0two\0")
            .withLogId(2, "\7\0\0\0\0\3\0\0\0");
    Path file = capture.saveIn(dir);

    assertThat(logcat("--input", file, "-v", "raw", "-D").output())
        .isEqualTo(
            """
            --------- beginning of main
            one
            --------- beginning of system
            two
            --------- beginning of events
            3
            """);
    assertThat(logcat("--input", file, "-v", "raw", "-b", "system,events").output())
        .as("system and events alone")
        .isEqualTo("two\n3\n");
    assertThat(logcat("--input", file, "-B").outputBytes())
        .as("the copy by -B")
        .isEqualTo(capture.bytes());
    assertThat(logcat("--input", file, "--input-format", "v2", "--uid", 3, "-v", "raw").output())
        .as("read as version 2, where the same field is a uid")
        .isEqualTo("two\n");
  }

  @Test
  void eventsWithNoLogIdAreToldFromText() {
    assertThat(Capture.of("\7\0\0\0\0\3\0\0\0", "\4Tag\0abc\0").shown("-v", "tag"))
        .isEqualTo("I/[7]     : 3\nI/Tag     : abc\n");
  }

  static List<Named<byte[]>> firstEntries() {
    String binary = "\10\0\30\0pid_tid_sec_\0\0\0\0\0\0\0\0\4T\0live\0";
    return List.of(
        named("a line", "W/Tag: live\n".getBytes(UTF_8)),
        named("the long format", "[ 11-14 22:13:20.123 1:2 W/Tag ]\nlive\n\n".getBytes(UTF_8)),
        named("UTF-16", "\ufeffW/Tag: live\n".getBytes(UTF_16LE)),
        named("binary", binary.getBytes(ISO_8859_1)));
  }

  @ParameterizedTest
  @MethodSource("firstEntries")
  void aPipeIsPrintedAsItComes(byte[] firstEntry) {
    try (Running logcat = logcat("--input", "-", "-v", "raw").interactive().start()) {
      logcat.type(firstEntry);

      logcat.awaitOutput("live\n");
    }
  }

  @Test
  void aCodePagePassesUnchangedOrIsWarnedOf() {
    String latin1 = "W/Tag: caf\351";

    assertThat(onPipe(latin1, "-v", "raw").outputBytes())
        .asString(ISO_8859_1)
        .isEqualTo("caf\351\n");
    assertThat(onPipe(latin1, "-v", "json").run().err()).contains("not UTF-8", "iconv");
  }

  @Test
  void anEndlessLineIsRefused() {
    Result result = logcat("--input").under(Scripts.path("with-endless-line")).run();

    result.failedWith("line 1", "limit of 1 MiB");
  }
}
