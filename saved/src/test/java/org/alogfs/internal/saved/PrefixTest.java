package org.alogfs.internal.saved;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines that some tool has put something before. */
class PrefixTest {
  private static final List<String> LOGS =
      List.of(
          "05-01 10:00:00.100   100   101 E Tag     : a\n\tat b\n",
          "2024-05-01 10:00:00.100 +0200  root   100   101 E Tag     : a\n",
          "         1700000000.123   100   101 E Tag     : a\n",
          "    12.345   100   101 E Tag     : a\n",
          "--------- beginning of crash\n05-01 10:00:00.100 E/Tag     (  100): a\n",
          "E/Tag     (  100): a I/Other( 1): b\n  c\n",
          "11-21 10:00:00.100 E/Tag     (  100): a\n",
          "E/Tag: a\n",
          "E(  100) a  (Tag)\n",
          "\033[31mE/Tag     (  100): a\033[0m\n",
          "[ 05-01 10:00:00.100   100:  101 E/Tag      ]\na\n b\n\n",
          "05-01 10:00:00.100 100-101/com.app E/Tag: a\n",
          "2024-05-01 10:00:00.100   100-101   Tag   com.app   E  a\n",
          "2024/05/01 10:00:00.100 100 101 Error Tag a\n",
          "{\"pid\":100,\"priority\":\"E\",\"message\":\"a\"}\n",
          """
          == dumpstate: 2024-05-01 10:00:01
          ------ RADIO LOG (logcat -b radio -d) ------
          05-01 10:00:00.100   100   101 E Tag     : a
          ------ OTHER (other) ------
          05-01 10:00:00.100   100   101 E Tag     : quoted
          """);

  /** Each %d stands for the line's number. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-05-01T10:00:00.%07dZ ",
        "[2024-05-01T10:00:00.%03dZ] ",
        "10:00:%02d  ",
        "2024-05-01 10:00:00.%03d runner: ",
        "[%+5d ms] ",
        "[debug] [Logcat] ",
        "%6d\t",
        "logs/day.txt:%d:",
        "May  1 10:00:%02d host adb[77]: ",
        "\033[36memulator-1  |\033[0m ",
        "\033[32m\033[K%d\033[m\033[K\033[36m\033[K:\033[m\033[K",
        "> ",
        "+"
      })
  void aPrefixChangesNothing(String prefix) {
    for (String log : LOGS) {
      List<String> lines = log.repeat(12).lines().toList();
      String prefixed =
          IntStream.range(0, lines.size())
              .mapToObj(number -> prefix.formatted(number) + lines.get(number) + "\n")
              .collect(Collectors.joining());
      Saved plain = Saved.of(log.repeat(12));

      Saved saved = Saved.of(prefixed);

      assertThat(saved.fields()).as(log).isNotEmpty().isEqualTo(plain.fields());
      assertThat(saved.logs()).as("the logs of " + log).isEqualTo(plain.logs());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"11-21 10:00:00.1 E/Tag( 7): a  I  b", "11-21 10:00:00.1 7 7 E Tag: a  I  b"})
  void aTimeBeforeATimeIsAPrefix(String line) {
    assertThat(Saved.of("2024-05-01 10:00:00.123 " + line).fields())
        .isEqualTo(Saved.of(line).fields());
  }

  @ParameterizedTest
  @ValueSource(ints = {11, 1233, 1899, 2500})
  void grepsLinesOfContextAreReadLikeItsMatches(int first) {
    String entry = "05-01 10:00:00.100   100   101 E Tag     : a\n";
    List<String> lines = List.of("-" + entry, ":" + entry, "-\tat b\n", "-" + entry);
    String numbered =
        IntStream.range(0, lines.size())
            .mapToObj(index -> (first + index) + lines.get(index))
            .collect(Collectors.joining());

    assertThat(Saved.of(numbered).fields())
        .isEqualTo(Saved.of(entry + entry + "\tat b\n" + entry).fields());
  }

  @Test
  void theToolsOwnLinesAreCounted() {
    Saved saved = Saved.of("[ +1 ms] Installing\n[ +2 ms] I/Tag( 1): a\n[ +3 ms] Done\n[ ]   ok");

    assertThat(saved.texts()).containsExactly("a");
    assertThat(saved.notes).containsExactly("skipped 3 lines that are no entries, from line 1");
  }

  @Test
  void unityPutsAnEmptyHeaderBeforeADivider() {
    Saved saved =
        Saved.of(
            """
            0001/01/01 00:00:00.000 -1 -1 Info  --------- beginning of system
            2023/02/26 02:19:09.931 1 2 Warn Tag a
            """);

    assertThat(saved.logs()).containsExactly("system");
    assertThat(saved.notes).isEmpty();
  }
}
