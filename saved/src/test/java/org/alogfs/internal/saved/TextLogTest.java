package org.alogfs.internal.saved;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextLogTest {
  private static final String HEAD = "11-14 22:13:20.123   100   200 W Tag     : ";
  private static final String LONG = "[ 11-14 22:13:20.123   100:  200 W/Tag      ]\n";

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
          06-13 13:34:21.236+0900 I/Tag (P   12, T   34): x | ZONED_CLOCK,-,12,34,I,Tag,x,[]
          06-13 13:34:21.236-0500 12 34 I Tag     : x       | ZONED_CLOCK,-,12,34,I,Tag,x,[]
          06-13 13:34:21 [85.353] I/Tag(P12345): x          | CLOCK,-,12345,-,I,Tag,x,[]
          I(P   12, T   34) x                               | -,-,12,34,I,-,x,[]
          [ 06-13 13:34:21.236+0900 I/My Pad P 12, T 34]    | ZONED_CLOCK,-,12,34,I,My Pad,,[]
          11-14 22:13:20.123: DEBUG/Tag(100): x             | CLOCK,-,100,-,D,Tag,x,[]
          11-14 22:13:20.123 W/Tag: x                       | CLOCK,-,-,-,W,Tag,x,[]
          11-14 22:13:20.123 com.app W/Tag: x               | CLOCK,-,-,-,W,Tag,x,[com.app]
          11-14 22:13:20.123 1-2 W/Tag: x                   | CLOCK,-,1,2,W,Tag,x,[]
          1-2/com.app W/Tag: x                              | -,-,1,2,W,Tag,x,[com.app]
          22:13:20.123 1-2 My tag com.app W x: y            | TIME_OF_DAY,-,1,2,W,My tag,x: y,[com.app]
          22:13:20.123 1-2 Tag surfaceflinger W x           | TIME_OF_DAY,-,1,2,W,Tag,x,[surfaceflinger]
          22:13:20.123 12345-12345 D   com.app   W  x       | TIME_OF_DAY,-,12345,12345,W,D,x,[com.app]
          22:13:20.123 12345-12345  W  x  I  y              | TIME_OF_DAY,-,12345,12345,W,-,x  I  y,[]
          22:13:20.123 Worker:1                 W  x        | TIME_OF_DAY,-,-,-,W,Worker:1,x,[]
          22:13:20.123  W  x                                | TIME_OF_DAY,-,-,-,W,-,x,[]
          22:13:20.123 100   Tag        com.app    W  x     | TIME_OF_DAY,-,100,-,W,Tag,x,[com.app]
          1-2     <no-tag>    com.app    com.app:a    W  x  | -,-,1,2,W,,x,[com.app, com.app:a]
          Tag                      W  x                     | -,-,-,-,W,Tag,x,[]
          2023/02/26 02:19:09.931 1 2 Warn Tag x: y         | DATED_CLOCK,-,1,2,W,Tag,x: y,[]
          2023.02.26 02.19.09.931 Fatal Tag: x              | DATED_CLOCK,-,-,-,F,Tag,x,[]
          {"pid":1,"tag":"T","message":"\\u00e9","value":[1.0E9]} | -,-,1,-,?,T,é,[[1.0E9]]
          """)
  void readsTheFieldsThatALineHas(String line, String fields) {
    // After a line in brief, a tag may hold a colon and a space.
    Saved saved = Saved.of((line.startsWith("W/a") ? "I/a(1): \n" : "") + line);
    assertThat(saved.fields()).last().isEqualTo(fields);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I/O error: disk",
        "02-30 22:13:20.123   100   200 W Tag     : x",
        "11-14 25:13:20.123   100   200 W Tag     : x",
        "11-14 22:13:20.123   100   200 X Tag     : x",
        "11-14 22:13:20.123 1 2 3 4 W Tag     : x",
        "2023-11-14 22:13:20.123 INFO main started",
        "2023-11-14 22:13:20.123 Info main started",
        "Plan  A  is off",
        "Expected W/Tag( 100): x",
        "Error: I/O: failed",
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
  void whatAndroidStudioLeftBlankIsAsInTheLineBefore() {
    String line = "2023-11-14 22:13:20.123 %1$5d-%1$-5d %2$-23s %3$-35s  W  x\n";
    Saved saved =
        Saved.of(
            line.formatted(1, "", "com.a")
                + line.formatted(1, "My tag", "")
                + line.formatted(1, "", "")
                + line.formatted(2, "", "com.b")
                + line.formatted(3, "A tag of the full width", "pid-3"));

    assertThat(saved.fields())
        .containsExactly(
            "DATED_CLOCK,-,1,1,W,-,x,[com.a]",
            "DATED_CLOCK,-,1,1,W,My tag,x,[com.a]",
            "DATED_CLOCK,-,1,1,W,My tag,x,[com.a]",
            "DATED_CLOCK,-,2,2,W,My tag,x,[com.b]",
            "DATED_CLOCK,-,3,3,W,A tag of the full width,x,[]");
  }

  @Test
  void withoutPaddingThePackageIsFoundAfterTagsOfAnyLength() {
    String line = "22:13:20.123 1-2 %s com.app W x\n";

    assertThat(Saved.of(line.formatted("AndroidRuntime") + line.formatted("Tag")).fields())
        .last()
        .isEqualTo("TIME_OF_DAY,-,1,2,W,Tag,x,[com.app]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          D/Net: OK (  123): x  | W/Tag: y          | OK (  123): x
          D/Net: OK (123): x    | W/Tag(1): y       | x
          D/Net: OK (123): x    | noise             | OK (123): x
          D/Net: OK (  123): x  | noise             | x
          D/My tag: x           | W/Tag: y          | x
          10:00:00.1 D/Net: OK (123): x | 10:00:00.1 W/Tag: y    | OK (123): x
          10:00:00.1 D/Net: OK (123): x | 10:00:00.1 W/Tag(1): y | x
          D(  1:  2) x  (y)     | W(  1:  2) y      | x  (y)
          D(  1:  2) x  (y)     | W(root:  2) y  (T) | x
          """)
  void otherLinesSettleAnAmbiguousOne(String ambiguous, String other, String message) {
    byte[] followed = (ambiguous + "\n" + ambiguous + "\n" + other).getBytes(UTF_8);

    assertThat(Saved.of(other + "\n" + ambiguous).texts()).as("after it").endsWith(message);
    assertThat(Saved.of(followed).texts()).as("before it").startsWith(message, message);
    assertThat(Saved.trickling(followed).texts()).as("in a pipe").startsWith(message, message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEAD + "a",
        "W/Tag( 100): a",
        "W/Tag: a",
        "W( 100) a  (Tag)",
        "W( 100: 200) a",
        "2023/02/26 02:19:09.931 1 2 Warn Tag a",
        "{\"pid\":100,\"message\":\"a\"}"
      })
  void aPastedStackTraceBelongsToTheEntryBeforeIt(String entry) {
    List<String> trace = List.of("x.BadException: b", "\tat c", "Caused by: d", "  e");
    Saved saved = Saved.of(entry + "\n" + String.join("\n", trace) + "\nnoise\n  its own");

    assertThat(saved.texts().subList(1, saved.entries.size())).isEqualTo(trace);
    assertThat(saved.entries)
        .extracting(each -> each.entry().pid())
        .containsOnly(saved.entries.get(0).entry().pid());
    assertThat(saved.notes).containsExactly("skipped 2 lines that are no entries, from line 6");
  }

  @ParameterizedTest
  @ValueSource(strings = {"D/", "11-14 22:13:20.123 1 2 D "})
  void aColonWherePaddingWouldEndCountsOnlyInPaddedText(String head) {
    String line = head + "Net: url: x";

    assertThat(Saved.of(head + "Net: a\n" + line).texts()).as("unpadded").endsWith("url: x");
    assertThat(Saved.of(head + "Net     : a\n" + line).texts()).as("padded").endsWith("x");
  }

  @Test
  void aStackTraceThatLostItsIndentationStillBelongs() {
    List<String> trace =
        List.of(
            "Process: com.a, PID: 1", "at a.B$1.<init>(B.java:1)", "Suppressed: c", "... 3 more");

    assertThat(Saved.of(HEAD + "a\n" + String.join("\n", trace) + "\nat last (phew)").texts())
        .hasSize(1 + trace.size())
        .endsWith(trace.toArray(String[]::new));
  }

  @Test
  void anIndentedLineMayQuoteAnEntry() {
    String quote = "  last seen: " + HEAD + "b";

    assertThat(Saved.of(HEAD + "a\n" + quote).texts()).containsExactly("a", quote);
  }

  @Test
  void anIndentedLineDoesNotChangeToTheTagLayout() {
    assertThat(Saved.of(HEAD + "a\n  I/O: b").texts()).containsExactly("a", "  I/O: b");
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
