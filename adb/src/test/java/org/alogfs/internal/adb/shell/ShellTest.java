package org.alogfs.internal.adb.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.alogfs.internal.linux.UserError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShellTest {
  private record Ran(int status, String out, String err, Map<String, String> environment) {}

  private static Ran run(String line) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    ProgramIo io = new ProgramIo(InputStream.nullInputStream(), out, err, new HashMap<>(), a -> {});
    int status = new Shell(Map.of("say", ShellTest::say, "fail", ShellTest::fail)).run(line, io);
    return new Ran(status, out.toString(UTF_8), err.toString(UTF_8), io.environment());
  }

  private static int say(List<String> words, ProgramIo io) throws IOException {
    io.print(String.join("", words));
    return 0;
  }

  private static int fail(List<String> words, ProgramIo io) {
    throw new UserError("no luck");
  }

  @ParameterizedTest
  @CsvSource({
    "say a; say b, ab, 0",
    "say a && fail && say b, a, 1",
    "fail && say a; say b, b, 0",
    "exec say a; say b, a, 0",
    "fail && exec say a; say b, b, 0"
  })
  void stepsRunAsInSh(String line, String out, int status) throws IOException {
    assertThat(run(line)).extracting(Ran::out, Ran::status).containsExactly(out, status);
  }

  @Test
  void errorsAreHiddenForOneStep() throws IOException {
    assertThat(run("fail 2>/dev/null; fail").err()).isEqualTo("fail: no luck\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "say a; sh",
        "say a; /bin/say",
        "say a; exec sh 2>/dev/null",
        "say a; exec",
        "say a; export",
        "say a; export ANDROID_LOG_TAGS",
        "say a; export ALOGFS_DIR=/other",
        "say a; exec export ANDROID_LOG_TAGS=x",
        "ANDROID_LOG_TAGS=x say a",
        "say a | say b"
      })
  void noneOfALineRunsIfAnyIsRefused(String line) throws IOException {
    Ran ran = run(line);

    assertThat(ran.status()).as("the status").isEqualTo(127);
    assertThat(ran.out()).as("the output").isEmpty();
    assertThat(ran.err()).startsWith("alogfs adb: ");
  }

  @Test
  void aRefusalNamesWhatIsServedAndCannotDriveATerminal() throws IOException {
    assertThat(run("\033c").err())
        .isEqualTo("alogfs adb: ?c: not found. This device serves only fail, say.\n");
  }

  @Test
  void theExtraQuotesOfAdb29AreTakenOff() throws IOException {
    assertThat(run("export ANDROID_LOG_TAGS=\"'A:V *:S'\"").environment())
        .isEqualTo(Map.of("ANDROID_LOG_TAGS", "A:V *:S"));
    assertThat(run("export ANDROID_LOG_TAGS=\"''\"").environment()).isEmpty();
  }

  @Property(seed = "1", tries = 3000)
  void anyLineEndsWithAStatus(@ForAll("lines") String line) throws IOException {
    assertThat(run(line).status()).isIn(0, 1, 127);
  }

  @Provide
  Arbitrary<String> lines() {
    return Arbitraries.of(
            "say",
            "fail",
            "exec",
            "export",
            "ANDROID_LOG_TAGS=\\'",
            "=",
            "''",
            ";",
            "&&",
            "2>/dev/null")
        .list()
        .ofMaxSize(6)
        .map(words -> String.join(" ", words));
  }
}
