package org.alogfs.internal.saved;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.alogfs.client.Priority;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.TextEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextLogTest {
  private static final String HEAD = "11-14 22:13:20.123   100   200 W Tag     : ";
  private static final String LONG = "[ 11-14 22:13:20.123   100:  200 W/Tag      ]\n";

  private static String describe(TextEntry entry) {
    return Stream.of(
            entry.stamp() == null ? "-" : entry.stamp().kind(),
            entry.uid().isEmpty() ? "-" : entry.uid().getAsInt(),
            entry.pid() == Entry.ABSENT ? "-" : entry.pid(),
            entry.tid() == Entry.ABSENT ? "-" : entry.tid(),
            Priority.letter(entry.priority()),
            entry.tag() == null ? "-" : new String(entry.tag(), UTF_8),
            new String(entry.text(), UTF_8),
            entry.extras().values())
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          W/a (b): c(  100): x (1): y                       | -,-,100,-,W,a (b): c,x (1): y,[]
          W/Tag     ( root:  100): x                        | -,0,100,-,W,Tag,x,[root]
          W/Tag     : x (1): y                              | -,-,-,-,W,Tag,x (1): y,[]
          A/Tag: x: y                                       | -,-,-,-,F,Tag,x: y,[]
          W(u0_a7:  100) x  (y)  (Tag)                      | -,10007,100,-,W,Tag,x  (y),[u0_a7]
          W(  100:0xc8) x                                   | -,-,100,200,W,-,x,[]
          11-14 22:13:20.123: W/Tag(100): x                 | CLOCK,-,100,-,W,Tag,x,[]
          11-14 22:13:20.123 -0330 1 2 W a: b    : x        | ZONED_CLOCK,-,1,2,W,a: b,x,[]
          2023-11-14 22:13:20.1 other 1 2 W A long tag: x:y | DATED_CLOCK,-,1,2,W,A long tag,x:y,[other]
          1700000000.123  1000     1     2 W Tag     :      | INSTANT,1000,1,2,W,Tag,,[]
          12.345     1     2 ? Tag     : x                  | SINCE_BOOT,-,1,2,?,Tag,x,[]
          ?     ?     ? W ?       : x                       | -,-,-,-,W,-,x,[]
          11-14 22:13:20.123 1-2/com.app W/My tag: x: y     | CLOCK,-,1,2,W,My tag,x: y,[com.app]
          11-14 22:13:20.123    1-2/? W/Tag﹕ x: y          | CLOCK,-,1,2,W,Tag,x: y,[]
          2023-11-14 22:13:20.123 1-2   Plan E  com.app   W   x  I  y | DATED_CLOCK,-,1,2,W,Plan E, x  I  y,[com.app]
          2023-11-14 22:13:20.123 1-2   Tag   pid-1   W  x  | DATED_CLOCK,-,1,2,W,Tag,x,[]
          {"pid":1,"tag":"T","message":"\\u00e9","value":[1.0E9]} | -,-,1,-,?,T,é,[[1.0E9]]
          """)
  void readsTheFieldsThatALineHas(String line, String fields) {
    // After a line in brief, a tag may hold a colon and a space.
    Saved saved = Saved.of((line.startsWith("W/a") ? "I/a(1): \n" : "") + line);
    assertThat(describe((TextEntry) saved.entries.get(saved.entries.size() - 1).entry()))
        .isEqualTo(fields);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I/O error: disk",
        "02-30 22:13:20.123   100   200 W Tag     : x",
        "11-14 25:13:20.123   100   200 W Tag     : x",
        "11-14 22:13:20.123   100   200 X Tag     : x",
        "11-14 22:13:20.123 1 2 3 4 W Tag     : x",
        "{\"message\":1}",
        "{\"message\":\"x\"} y",
        "--------- beginning of \033[2J"
      })
  void otherLinesAreCounted(String line) {
    Saved saved = Saved.of(HEAD + "a\n\n" + line + "\n" + HEAD + "b\n" + line);
    assertThat(saved.texts()).containsExactly("a", "b");
    assertThat(saved.notes).containsExactly("skipped 2 lines that are no entries, from line 3");
  }

  @Test
  void noBreakSpacesAreSpacesExceptInAPlainLinesMessage() {
    Saved saved = Saved.of((HEAD + "a b\n").replace(' ', '\u00a0') + HEAD + "c\u00a0d");
    assertThat(saved.texts()).containsExactly("a b", "c\u00a0d");
  }

  @Test
  void aLongMessageKeepsItsEmptyLinesAndWhatItQuotes() {
    String message = "a\n\n\tat b\n" + HEAD + "quoted\n\nW/Tag: c\n";
    Saved saved = Saved.of(LONG + message + "\n\n" + LONG + "\n\n" + LONG + "d\n\n" + HEAD + "e");
    assertThat(saved.texts()).containsExactly(message, "", "d", "e");
    assertThat(saved.notes).isEmpty();
  }

  @Test
  void anEndlessLongMessageComesInPieces() {
    String message = "x".repeat(99) + ("\n" + "x".repeat(99)).repeat(2000);
    List<String> pieces = Saved.of(LONG + message + "\n\n").texts();
    assertThat(pieces).hasSize(4);
    assertThat(String.join("\n", pieces)).isEqualTo(message);
  }

  @Test
  void androidStudioIndentsTheFurtherLinesOfAMessage() {
    String head = "2023-11-14 22:13:20.123   100-200   Tag   com.example.app   W  ";
    Saved saved = Saved.of(head + "a\n" + " ".repeat(head.length()) + "\tat b\n    c\nnoise");
    assertThat(saved.texts()).containsExactly("a", "\tat b", "c");
    assertThat(saved.entries).allMatch(entry -> entry.entry().pid() == 100);
  }

  @Test
  void aDividerNamesOnlyWhatItCan() {
    String text =
        """
        @--------- beginning of /dev/log/main
        @@--------- beginning of system
        @@--------- switch to main
        @@--------- beginning of radio
        @@""";
    Saved saved = Saved.of(text.replace("@", HEAD + "\n"));
    assertThat(saved.logs())
        .containsExactly("", "main", "main", "system", "", "main", "main", "radio", "radio");
    assertThat(saved.entries.get(4).origin().possible())
        .containsExactlyInAnyOrder("main", "system");
  }

  @Test
  void aBugreportGivesItsLogSectionsAndNothingElse() {
    String text =
        """
        == dumpstate: 2023-12-26 16:19:21
        @------ SYSTEM LOG (logcat -v threadtime -d *:v) ------
        @--------- beginning of main
        @------ 0.1s was the duration of 'SYSTEM LOG' ------
        @------ EVENT LOG (logcat -b events -v threadtime -d *:v) ------
        @------ RADIO LOG (logcat -b radio -v threadtime -d *:v) ------
        @------ LOG STATISTICS (logcat -b all -S) ------
        @------ TOMBSTONE (/data/tombstones/tombstone_00) ------
        --------- beginning of main
        @""";
    Saved saved = Saved.of(text.replace("@", HEAD + "\n") + "x".repeat(3 << 20) + "\n" + HEAD);
    assertThat(saved.logs()).containsExactly("system", "main", "events", "radio");
    assertThat(saved.notes).containsExactly("skipped 6 lines that are no entries, from line 2");
  }

  @Test
  void aLinePastTheLimitIsRefusedByNumber() {
    Saved saved = Saved.of(HEAD + "a\n" + HEAD + "x".repeat(1 << 20) + "\n");
    assertThat(saved.texts()).containsExactly("a");
    assertThat(saved.failure).contains("line 2", "1 MiB");
  }

  @Test
  void bareMessagesMustBeAskedFor() {
    assertThat(Saved.of("one\n\ntwo\n").failure).contains("2 lines", "--input-format raw");
    assertThat(Saved.of("one\n\ntwo\n".getBytes(UTF_8), ReadContext.Form.RAW).texts())
        .containsExactly("one", "", "two");
  }
}
