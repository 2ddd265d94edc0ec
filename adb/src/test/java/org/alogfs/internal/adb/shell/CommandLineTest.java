package org.alogfs.internal.adb.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.alogfs.internal.adb.shell.CommandLine.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static List<String> words(String line) {
    return CommandLine.parse(line).get(0).words();
  }

  private static String quotedAsAdbDoes(List<String> words) {
    return words.stream()
        .map(word -> "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  @Test
  void readsWhatAdbLogcatSends() {
    assertThat(CommandLine.parse("export ANDROID_LOG_TAGS=\"'A:V *:S'\"; exec logcat '-d'"))
        .containsExactly(
            new Step(List.of("export", "ANDROID_LOG_TAGS='A:V *:S'"), false, false),
            new Step(List.of("exec", "logcat", "-d"), false, false));
  }

  @Test
  void readsWhatAdbkitSends() {
    assertThat(CommandLine.parse("echo && logcat -c 2>/dev/null && logcat -B *:I 2>/dev/null"))
        .containsExactly(
            new Step(List.of("echo"), false, false),
            new Step(List.of("logcat", "-c"), true, true),
            new Step(List.of("logcat", "-B", "*:I"), true, true));
  }

  @Test
  void quotesAreAsInSh() {
    assertThat(words("a\\ b '' \"c\\\"\\d\"'$e' \"f$\" g$ h#i '2>x' ;"))
        .containsExactly("a b", "", "c\"\\d$e", "f$", "g$", "h#i", "2>x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a | b",
        "a || b",
        "a & b",
        "a > b",
        "a 2> b",
        "a 2>&1",
        "a 2>/dev/null2",
        "a2>/dev/null",
        "a < b",
        "(a)",
        "a $(b)",
        "a `b`",
        "a \"$(b)\"",
        "a \"`b`\"",
        "a $B",
        "a ${B}",
        "a $'b'",
        "a # b",
        "a\nb",
        "a 'b",
        "a \"b",
        "a \\",
        "a &&",
        "&& a",
        "; a",
        "a;; b",
        "2>",
        "a\0b"
      })
  void whateverElseShWouldActOnIsRefused(String line) {
    assertThatThrownBy(() -> CommandLine.parse(line)).isInstanceOf(NotServed.class);
  }

  @Test
  void aLongLineIsRefused() {
    assertThatThrownBy(() -> CommandLine.parse("a".repeat(CommandLine.MAX_LENGTH + 1)))
        .hasMessageContaining("at most 16384");
  }

  @Property(seed = "1", tries = 1000)
  void anyQuotedWordsComeBack(@ForAll("lines") String first, @ForAll("lines") String second) {
    assertThat(words(quotedAsAdbDoes(List.of(first, second)))).containsExactly(first, second);
  }

  @Property(seed = "2", tries = 5000)
  void anyLineIsRefusedOrHasAWordForEachStep(@ForAll("lines") String line) {
    try {
      assertThat(CommandLine.parse(line)).noneMatch(step -> step.words().isEmpty());
    } catch (NotServed e) {
      assertThat(e.getMessage()).endsWith(".");
    }
  }

  @Provide
  Arbitrary<String> lines() {
    return Arbitraries.of(
            "a",
            "é",
            " ",
            " ",
            "'",
            "\"",
            "\\",
            ";",
            "&&",
            "&",
            "2>",
            "/dev/null",
            "$",
            "`",
            "\n",
            "#",
            "(",
            "*")
        .list()
        .ofMaxSize(10)
        .map(pieces -> String.join("", pieces));
  }
}
