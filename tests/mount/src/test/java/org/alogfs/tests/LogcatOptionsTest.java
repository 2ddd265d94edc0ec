package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import org.alogfs.tests.harness.Capture;
import org.alogfs.tests.harness.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which entries logcat takes, and where it puts them. */
class LogcatOptionsTest {
  private static final Capture FIVE =
      Capture.of(
          "\2Net\0" + "1\0",
          "\3Net\0" + "2\0",
          "\4Cam\0" + "3\0",
          "\6Net\0" + "4\0",
          "\5a:b\0" + "5\0");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          show                                        | 12345
          show '*'                                    | 2345
          show -s                                     | ""
          show -s Net                                 | 124
          show 'Net:E,Net:d *:s'                      | 24
          show Net:Warn -s a:b:w                      | 45
          ANDROID_LOG_TAGS='*:W' show                 | 45
          ANDROID_LOG_TAGS='*:W' show Net:S           | 35
          show -t 3 -s Net                            | 4
          show -dst2 '*:V'                            | 45
          show -t '11-14 22:13:23.123'                | 45
          show -T '2023-11-14 22:13:23.124'           | 5
          show -t 2023-11-14T22:13:23.123456789Z      | 45
          show -t '11-14 23:13:24.000 +0100'          | 5
          show -t 1700000002.0                        | 345
          show -e '[135]' -m 2                        | 13
          show -e '[[:digit:]]' --pid=101 103         | 24
          show -e 3 -m 1 --print                      | 123
          show --tag 'N?t' '*:D'                      | 24
          show -s --tag 'a*' Cam                      | 35
          show --pid=101,103                          | 24
          show -B -s --pid 102 > b; logcat --input b -v raw | 3
          """)
  void selects(String script, String expected, @TempDir Path dir) {
    String shown = FIVE.shell(script).in(dir).env("ANDROID_PRINTF_LOG", "raw").run().succeeded();
    assertThat(shown.replace("\n", "")).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-x",
        "-v",
        "-v fancy",
        "Tag:x",
        ":w",
        "-r 4",
        "-n x",
        "-m 0",
        "-e '('",
        "--pid me",
        "-t yesterday",
        "-t '13-45 00:00:00.0'",
        "-t 99999999999",
        "-c",
        "-b ../x",
        "--binary=1"
      })
  void usageErrorsExitWith255(String arguments) {
    Result result = FIVE.shell("show " + arguments).run();
    result.failedWith("logcat: ", "--help");
    assertThat(result.status()).isEqualTo(255);
  }

  @Test
  void badCapturePrintsWhatIsWholeAndNamesTheOffset() {
    for (int length : new int[] {60, 80}) {
      Result cut = FIVE.shell("show -v raw").input(Arrays.copyOf(FIVE.bytes(), length)).run();
      cut.failedWith("cut off", "offset 54");
      assertThat(cut.out()).isEqualTo("1\n2\n");
    }
    byte[] corrupt = FIVE.bytes();
    corrupt[28] = 127;
    Result result = FIVE.shell("show -v raw -t 5").input(corrupt).run();
    result.failedWith("corrupt", "offset 27");
    assertThat(result.out()).isEqualTo("1\n");
  }

  @Test
  void likelyMistakesGetAHint(@TempDir Path dir) {
    FIVE.shell("show -s c:geo").run().failedWith("c:geo:V");
    FIVE.shell("logcat -L").run().failedWith("--store");
    FIVE.shell(": > a.txt; logcat --dir . -d a.txt").in(dir).run().failedWith("--input a.txt");
    assertThat(FIVE.shown("-v raw -s 'N*' 'Cam Net'")).isEqualTo("1\n2\n3\n4\n");
    String onTerminal = "cat > in; script -qec \"logcat --input in -s 'N*'\" /dev/null < /dev/null";
    assertThat(FIVE.shell(onTerminal).in(dir).run().succeeded()).contains("--tag 'N*'");
  }

  @Test
  void badFilesAreNamed() {
    FIVE.shell("logcat --input /none").run().failedWith("/none", "No such file");
    FIVE.shell("show --tags /none").run().failedWith("/none", "--tags");
    FIVE.shell("show --tags /dev/zero").run().failedWith("limit");
    FIVE.shell("show -f /none/out").run().failedWith("/none/out", "-f");
    FIVE.shell("show > /dev/full").run().failedWith("No space left");
  }

  @Test
  void fileIsPrivateAndAppendedTo(@TempDir Path dir) {
    String script =
        "tee in | show -f out -v raw -m 1; logcat --input in -f out -v raw -t 1; stat -c %a out; cat out";
    assertThat(FIVE.shell(script).in(dir).run().succeeded()).isEqualTo("600\n1\n5\n");
  }

  @ParameterizedTest
  @CsvSource({
    "-r, 6000 17000 17000",
    "-r16 -n 1, 6000 17000",
    "-r 3, 0 4000 4000 4000 4000",
    "-r 3 -n 0, 40000"
  })
  void rotates(String options, String sizes, @TempDir Path dir) {
    String[] payloads =
        Collections.nCopies(40, "\4T\0" + "x".repeat(999) + "\0").toArray(String[]::new);
    String script = "show -f out $1 -v raw; stat -c %s out* | xargs";
    assertThat(Capture.of(payloads).shell(script, options).in(dir).run().succeeded())
        .isEqualTo(sizes + "\n");
  }
}
