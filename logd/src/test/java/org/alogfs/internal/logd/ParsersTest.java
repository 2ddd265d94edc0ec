package org.alogfs.internal.logd;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.internal.core.PruneRules;
import org.alogfs.internal.protocol.DatagramLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What clients and the kernel send, as it should be and as it should not. */
class ParsersTest {
  private static final List<String> PIECES =
      List.of(
          "dumpAndClose",
          " lids=",
          " tail=",
          " start=",
          " pid=",
          " timeout=",
          " after=",
          " alogfs=1",
          "<",
          ">",
          "[",
          "]",
          "type=1400 audit(",
          "):",
          " comm=\"",
          "0",
          "7",
          "4294967296",
          "99999999999999999999",
          ".",
          ",",
          ":",
          ";",
          " ",
          "\"",
          "\\",
          "\\x",
          "~",
          "!",
          "/",
          "-",
          "\0",
          "\u00ff",
          "$1",
          "name=",
          "format=",
          "id=",
          "*",
          "6,7,8,-;",
          "word");

  private static String scramble(long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    for (int count = random.nextInt(14); count > 0; count--) {
      text.append(PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }

  @Property(seed = "9", tries = 20_000)
  void anyTextIsARequest(@ForAll long seed) {
    ReadRequest request = ReadRequest.parse(scramble(seed));

    assertThat(request.logIds()).isBetween(0, 255);
    assertThat(
            List.of(
                request.pid(),
                request.start(),
                request.tail(),
                request.timeoutSeconds() * 1000,
                request.after()))
        .allMatch(number -> number >= 0);
  }

  @Property(seed = "9", tries = 20_000)
  void anyCommandIsWordsOrARefusalAndQuotingGivesItBack(@ForAll long seed) throws Refusal {
    String text = scramble(seed);
    try {
      assertThat(new TagTable(text, "").answer(Words.of(text), 7)).isNotEmpty();
    } catch (Refusal refusal) {
      assertThat(refusal).hasMessageStartingWith("500 ");
    }
    assertThat(Words.of("x \"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\""))
        .containsExactly("x", text);
  }

  @Property(seed = "9", tries = 20_000)
  void anyPruneListPrintsAsOneThatMeansTheSame(@ForAll long seed) {
    String printed = PruneRules.parse(scramble(seed)).rules().toString();

    assertThat(PruneRules.parse(printed))
        .satisfies(
            again -> assertThat(again.isValid()).isTrue(),
            again -> assertThat(again.rules()).hasToString(printed));
  }

  @Property(seed = "9", tries = 20_000)
  void anyKernelLineHasAPriorityAndKeepsItsText(@ForAll long seed, @ForAll boolean audit) {
    KernelLine line = KernelLine.parse((audit ? "type=1 audit(1.5:2):" : "") + scramble(seed));

    assertThat(line.priority()).isBetween(3, 7);
    assertThat(line.text()).doesNotContain("\0").endsWith(line.tagged().message());
    assertThat(AuditLine.parse(line.text()) != null || !audit).isTrue();
  }

  @Property(seed = "9", tries = 5_000)
  void anyDatagramIsAnEntryWithinItsBytesOrNone(@ForAll byte[] bytes, @ForAll boolean ours) {
    ByteBuffer memory = ByteBuffer.allocate(8 + DatagramLayout.MAX_SIZE).put(8, bytes);
    memory.put(8, (byte) (memory.get(8) & 7));
    if (ours) {
      memory.put(9, memory.get(8)).put(8, (byte) 0xAF).putShort(10, (short) 0);
    }
    Datagram datagram = new Datagram(memory);

    if (datagram.parse(8, bytes.length)) {
      assertThat(datagram.payload.remaining())
          .isPositive()
          .isEqualTo(bytes.length - (ours ? 16 : 11));
      assertThat(datagram.logId).isBetween(0, ours ? 4 : 6);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <0>[    1.25] usb 1-1: new  | 7 | 1250000000 | 0  | usb 1-1 | new
          <12>[3.0] wlan wlan0: up    | 5 | 3000000000 | 0  | wlan0   | up
          <7>three more words: text   | 3 | -1         | 0  | ''      | three more words: text
          WARNING: at x               | 4 | -1         | 0  | ''      | WARNING: at x
          <3>x19: 0000                | 6 | -1         | 0  | ''      | x19: 0000
          <6>a: b                     | 4 | -1         | 0  | ''      | a: b
          <6>[1.0] fs: by [42:sh] now | 4 | 1000000000 | 42 | fs      | by [42:sh] now
          <6>a[9]: fault in [42:sh]   | 4 | -1         | 0  | a[9]    | fault in [42:sh]
          <6>traps: [42:sh][9] trap   | 4 | -1         | 0  | traps   | [42:sh][9] trap
          4,9,1500,-,caller=T1;ab: c  | 5 | 1500000    | 0  | ab      | c
          """)
  void kernelLinesAreReadAsAndroidDoes(
      String text, int priority, long sinceBoot, int pid, String tag, String message) {
    KernelLine line = KernelLine.parse(text);

    assertThat(List.of(line.priority(), line.sinceBoot(), line.pid(), line.tagged()))
        .containsExactly(priority, sinceBoot, pid, new KernelLine.Tagged(tag, message));
  }

  @Test
  void auditLinesAreReadAsAndroidDoes() {
    assertThat(
            AuditLine.parse(
                "audit: type=1400 audit(1700000000.250:45): a  pid=7 comm=\"sh\" permissive=1"))
        .isEqualTo(
            new AuditLine(
                1_700_000_000_250_000_000L,
                7,
                4,
                "sh",
                "type=1400 audit(0.0:45): a comm=\"sh\" permissive=1",
                "type=1400 audit(0.0:45): a permissive=1"));
    assertThat(AuditLine.parse("type=1403 audit(1.0:2): ppid=3"))
        .isEqualTo(
            new AuditLine(
                1_000_000_000,
                0,
                5,
                "auditd",
                "type=1403 audit(0.0:2): ppid=3",
                "type=1403 audit(0.0:2): ppid=3"));
  }

  @Test
  void usersTagsAreTheirOwnAndLimited() {
    TagTable tags = new TagTable("42 answer (a|1) # why\n", "");
    for (int n = 0; n < 256; n++) {
      assertThat(tags.answer(List.of("name=t" + n, "format=(a|1)"), 7))
          .contains("\tt" + n + "\t\t\t(a|1) # uid=7\n");
    }

    assertThat(tags.answer(List.of("name=more", "format="), 7)).contains("-1 ESRCH");
    assertThat(tags.answer(List.of("name=a", "format=x\n1 forged"), null)).contains("-1 ESRCH");
    assertThat(tags.answer(List.of("name=*"), 8)).isEqualTo("23\n42\tanswer\t\t\t(a|1)\n\n\f");
    assertThat(new TagTable("", tags.madeLines()).madeLines()).isEqualTo(tags.madeLines());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.b", "a-b", "a/b", "a:b", "7up"})
  void tagMayHavePunctuationInItsNameAndKeepsItAcrossARestart(String name) {
    TagTable tags = new TagTable("", "");
    String made = tags.answer(List.of("name=" + name, "format=(a|1)"), 7);

    assertThat(made).contains("\t" + name + "\t\t\t(a|1) # uid=7\n");
    assertThat(new TagTable("", tags.madeLines()).answer(List.of("name=" + name), 7))
        .as("the answer of the next JVM")
        .isEqualTo(made);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a b", "a\tb", "a\n1", "a#b", "a(b", "a\033b"})
  void nameThatWouldBreakItsLineIsRefused(String name) {
    assertThat(new TagTable("", "").answer(List.of("name=" + name, "format="), 7))
        .contains("-1 ESRCH");
  }

  @Test
  void frameCountsItsOwnDigits() {
    for (int length = 0; length < 1100; length++) {
      assertThat(Answer.framed("x".repeat(length)))
          .satisfies(frame -> assertThat(frame).startsWith(frame.length() + "\n"));
    }
  }
}
