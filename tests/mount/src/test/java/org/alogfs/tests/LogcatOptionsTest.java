package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Capture;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which entries logcat takes, and where it puts them. */
class LogcatOptionsTest {
  /** Each entry takes 27 bytes. */
  private static final Capture FIVE =
      Capture.of(
          "\2Net\0" + "1\0",
          "\3Net\0" + "2\0",
          "\4Cam\0" + "3\0",
          "\6Net\0" + "4\0",
          "\5a:b\0" + "5\0");

  @TempDir private Path dir;

  /** Prints bare messages. */
  private Command onFive(Object... arguments) {
    return FIVE.logcat(arguments).in(dir).env("ANDROID_PRINTF_LOG", "raw");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ""                                | 1 2 3 4 5
          '*'                               | 2 3 4 5
          -s                                | ""
          -s Net                            | 1 2 4
          'Net:E,Net:d *:s'                 | 2 4
          Net:Warn -s a:b:w                 | 4 5
          -t 3 -s Net                       | 4
          -dst2 '*:V'                       | 4 5
          -t '11-14 22:13:23.123'           | 4 5
          -T '2023-11-14 22:13:23.124'      | 5
          -t 2023-11-14T22:13:23.123456789Z | 4 5
          -t '11-14 23:13:24.000 +0100'     | 5
          -t 1700000002.0                   | 3 4 5
          -e '[135]' -m 2                   | 1 3
          -e '[[:digit:]]' --pid=101 103    | 2 4
          -e 3 -m 1 --print                 | 1 2 3
          --tag 'N?t' '*:D'                 | 2 4
          -s --tag 'a*' Cam                 | 3 5
          --pid=101,103                     | 2 4
          """)
  void selects(String arguments, String messages) {
    assertThat(onFive(Command.words(arguments)).lines()).isEqualTo(Command.words(messages));
  }

  @Quick
  @Test
  void filterComesFromTheEnvironmentUnlessGiven() {
    assertThat(onFive().env("ANDROID_LOG_TAGS", "*:W").lines()).containsExactly("4", "5");
    assertThat(onFive("Net:S").env("ANDROID_LOG_TAGS", "*:W").lines()).containsExactly("3", "5");
  }

  @Test
  void binaryOutputIsSelectedByPidAndNotByTag() throws IOException {
    Path saved = Files.write(dir.resolve("b"), onFive("-B", "-s", "--pid", 102).outputBytes());

    assertThat(Command.of("logcat", "--input", saved, "-v", "raw").lines()).containsExactly("3");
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
    Result result = FIVE.logcat(Command.words(arguments)).run();

    result.failedWith("logcat: ", "--help");
    assertThat(result.status()).as("the exit status").isEqualTo(255);
  }

  @ParameterizedTest
  @CsvSource({"in the header, 60", "in the payload, 80"})
  void cutCapturePrintsWhatIsWholeAndNamesTheOffset(String where, int length) {
    Result result = onFive().input(Arrays.copyOf(FIVE.bytes(), length)).run();

    result.failedWith("cut off", "offset 54");
    assertThat(result.out()).as("before a cut %s of the third entry", where).isEqualTo("1\n2\n");
  }

  @Test
  void corruptCapturePrintsWhatIsWholeAndNamesTheOffset() {
    int highByteOfSecondLength = 28;
    byte[] corrupt = FIVE.bytes();
    corrupt[highByteOfSecondLength] = 127;

    Result result = onFive("-t", 5).input(corrupt).run();

    result.failedWith("corrupt", "offset 27");
    assertThat(result.out()).isEqualTo("1\n");
  }

  @Test
  void likelyMistakesGetAHint() {
    onFive("-s", "c:geo").run().failedWith("c:geo:V");
    try (Host host = new Host()) {
      host.write("a.txt", "");
      host.command("logcat", "-L").run().failedWith("--store");
      host.command("logcat", "--dir", ".", "-d", "a.txt").run().failedWith("--input a.txt");
    }
  }

  @Test
  void patternGivenAsATagGetsAHintOnlyOnATerminal() {
    assertThat(FIVE.shown("-v", "raw", "-s", "N*", "Cam Net")).isEqualTo("1\n2\n3\n4\n");
    assertThat(Command.of("logcat", "--input", FIVE.saveIn(dir), "-s", "N*").onTerminal().output())
        .contains("--tag 'N*'");
  }

  @Test
  void badFilesAreNamed() {
    Command.of("logcat", "--input", "/none").run().failedWith("/none", "No such file");
    onFive("--tags", "/none").run().failedWith("/none", "--tags");
    onFive("--tags", "/dev/zero").run().failedWith("limit");
    onFive("-f", "/none/out").run().failedWith("/none/out", "-f");
    onFive().outputTo(Path.of("/dev/full")).run().failedWith("No space left");
  }

  @Quick
  @Test
  void fileIsPrivateAndAppendedTo() throws IOException {
    Path file = dir.resolve("out");
    Command first = onFive("-f", "out", "-m", 1).inputByPipe(FIVE.bytes());
    Command last =
        Command.of("logcat", "--input", FIVE.saveIn(dir), "-f", file, "-v", "raw", "-t", 1);

    assertThat(first.output()).as("standard output").isEmpty();
    assertThat(last.output()).as("standard output").isEmpty();

    assertThat(file).content().isEqualTo("1\n5\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .as("the file's mode")
        .isEqualTo("rw-------");
  }

  @ParameterizedTest
  @CsvSource({
    "-r, 6000 17000 17000",
    "-r16 -n 1, 6000 17000",
    "-r 3, 0 4000 4000 4000 4000",
    "-r 3 -n 0, 40000"
  })
  void rotates(String options, String sizes) throws IOException {
    List<String> payloads = Collections.nCopies(40, "\4T\0" + "x".repeat(999) + "\0");
    Capture capture = Capture.of(payloads.toArray(String[]::new));

    String shown =
        capture.logcat("-f", "out", Command.words(options), "-v", "raw").in(dir).output();

    assertThat(shown).as("standard output").isEmpty();
    try (Stream<Path> files = Files.list(dir)) {
      assertThat(files.sorted().toList())
          .allSatisfy(file -> assertThat(file.getFileName()).asString().startsWith("out"))
          .extracting(file -> String.valueOf(file.toFile().length()))
          .as("the files' sizes, from the newest")
          .isEqualTo(Command.words(sizes));
    }
  }
}
