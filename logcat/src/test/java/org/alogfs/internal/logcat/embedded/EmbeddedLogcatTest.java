package org.alogfs.internal.logcat.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.report.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedLogcatTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  @TempDir private Path directory;

  /** FILE stands for a file in the directory, which has no server. */
  private int logcat(String line) throws IOException {
    List<String> words = List.of(line.replace("FILE", directory + "/a.txt").split(" "));
    return new EmbeddedLogcat(directory, Map.of("ALOGFS_ANDROID", "15"), out, err)
        .run(words, () -> {});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-f FILE",
        "-dfFILE",
        "--file=FILE",
        "--fil FILE",
        "-c -f FILE",
        "--id=1 -f FILE",
        "--input FILE",
        "--input=-",
        "--tags FILE",
        "--dir FILE",
        "-b main,.control"
      })
  void whateverNamesAFileOrAServerIsRefused(String line) throws IOException {
    assertThat(logcat(line)).as("the status").isEqualTo(127);
    assertThat(err.toString(UTF_8)).contains("is not served");
    assertThat(directory).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Z", "--nonsense", "-b ../main", "-t"})
  void aMistakeHasTheStatusOfItsOwnEnvironment(String line) throws IOException {
    assertThat(logcat(line)).as("the status").isOne();
    assertThat(err.toString(UTF_8)).contains("logcat --help");
  }

  @Test
  void aFilterDoesNotTellWhetherAFileExists() throws IOException {
    Files.writeString(directory.resolve("a.txt"), "");

    logcat("-d FILE");

    assertThat(err.toString(UTF_8)).contains(directory + "/main").doesNotContain("a.txt");
  }

  @Test
  void itWritesToItsOwnOutputAndLeavesTheThreadAsItWas() throws IOException {
    assertThat(logcat("--help")).as("the status").isZero();
    assertThat(out.toString(UTF_8)).startsWith("Usage: logcat");
    assertThat(Invoker.current().ownsProcess()).as("the user is the invoker again").isTrue();
  }

  @Test
  void aMatchThatBacktracksWithoutEndIsGivenUp() {
    CharSequence text = RegexLimits.counting("a".repeat(60) + "!", new Cancellation());

    assertThatThrownBy(() -> Pattern.compile("(.*a){30}$").matcher(text).find())
        .hasMessageContaining("takes too long");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(|)", "^?", "\\G?", "(a?)?", "{0,1}", "(){9}", "(?x)", "(\\Q\\E?x)"})
  void anExpressionThatCouldBacktrackWithoutLookingIsRefused(String piece) throws IOException {
    assertThat(logcat("-e " + piece.repeat(40) + "(?!)")).as("the status").isOne();
    assertThat(err.toString(UTF_8)).contains("Simplify it");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "^\\d{4}-\\d{2}-\\d{2} [0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{12}.*?took \\d+ ?ms$",
        "(?i)(?:error|fatal|fail(ed|ure)?|anr|crash|a|b|c|d|e|f|g|h|i|j|k|l|m|n|o|p)\\s*:?(.*)"
      })
  void anOrdinaryExpressionIsTaken(String regex) {
    assertThatCode(() -> RegexLimits.check(regex)).doesNotThrowAnyException();
  }

  @Test
  void aCancelledWaitEnds() {
    Cancellation cancellation = new Cancellation();
    new Thread(cancellation::cancel).start();

    assertThatThrownBy(() -> cancellation.awaitReadable(60_000)).isInstanceOf(Failure.class);
    cancellation.close();
  }
}
