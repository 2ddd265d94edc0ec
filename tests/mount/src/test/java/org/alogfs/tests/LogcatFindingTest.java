package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Leaving entries out by pattern or by time, in saved and live logs. */
class LogcatFindingTest {
  private static final String SAVED =
      """
      12-31 23:50:00.000000    10    10 I Net     : Open
      12-31 23:58:00.000500    20    20 I Éclair  : close
      01-01 00:01:00.000000    10    10 I Network : retry
      01-01 00:02:00.000000    20    20 I Cam     : shot
      """;

  private static final List<String> RAW = Command.words("logcat -b main -v raw");

  private static Command onPipe(String text, Object... arguments) {
    return Command.of("logcat", "--input", "-", "-v", "raw", arguments)
        .inputByPipe(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --exclude-tag Net* --exclude-tag cam                   | close shot
          --exclude ^o --exclude try -e [ey]                     | Open close
          --ignore-case --tag éCLAIR --tag n* --exclude-tag *RK  | Open close
          -e [O] --exclude CLOSE --ignore-case                   | Open shot
          -t '12-31 23:59'                                       | retry shot
          --until '12-31 23:58:00.000'                           | Open close
          -t 2 --until '01-01 00:01'                             | close retry
          -t 5m --until 30s                                      | close retry
          """)
  void aSavedLogOnAPipe(String arguments, String messages) {
    assertThat(onPipe(SAVED, Command.words(arguments)).quietOutput().lines())
        .isEqualTo(Command.words(messages));
  }

  @Test
  void aTimeThatIsTakenForNextYearAndFindsNothingIsExplained() {
    Result result = onPipe("12-20 10:00:00.000 I/T( 1): x\n", "-t", "01-01 00:00").run();

    assertThat(result.succeeded()).as("the entries").isEmpty();
    assertThat(result.err()).as("the remark").contains("in the next");
  }

  @Test
  void aRangeThatRunsBackwardsIsPointedOut() {
    assertThat(onPipe(SAVED, "-t", "1m", "--until", "5m").run().err()).contains("Swap them");
  }

  @Test
  void anEmptyInputSaysSo() {
    Result result = onPipe("").run();

    assertThat(result.succeeded()).as("the entries").isEmpty();
    assertThat(result.err()).as("the remark").contains("standard input: is empty");
  }

  @Test
  void aLiveLog() {
    try (Host host = new Host()) {
      Server server = host.logd().start();
      server.logd().send("first");
      Instant between = Instant.now();
      server.logd().send("second");
      String pid = String.valueOf(server.logd().dump().get(0).pid());

      assertThat(server.run(RAW, "-t", "5m", "--exclude", "^s"))
          .as("the last five minutes, less an excluded entry")
          .isEqualTo("first\n");
      assertThat(server.run(RAW, "--until", "1m")).as("up to a minute ago").isEmpty();
      assertThat(server.run(RAW, "-T", 1, "--until", between))
          .as("the last entry before a time that has passed")
          .isEqualTo("first\n");
      assertThat(server.run(RAW, "--android", 15, "-t", 1, "--pid", pid))
          .as("a process's last entry, as on Android 15")
          .endsWith("first\n");
      assertThat(server.command("logcat", "-d").input(SAVED).run().err())
          .as("the hint for a file on standard input")
          .contains("--input -");

      Instant soon = Instant.now().plusSeconds(2);
      assertThat(server.run(RAW, "-T", 1, "--until", soon))
          .as("what a follower prints before it ends by itself")
          .isEqualTo("second\n");
      assertThat(Instant.now()).as("when the follower ended").isAfter(soon);
    }
  }
}
