package org.alogfs.internal.saved;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.client.Mutations;
import org.alogfs.internal.entry.BinaryEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryLogTest {
  private static final String TEXT = "\4Tag\0hi\0";
  private static final String EVENT = "\52\0\0\0\0\7\0\0\0\n";

  /** Returns an entry of pid 10, which is an LF, with a char for each byte. */
  private static String entry(int sizeField, String payload, int... lastFields) {
    ByteBuffer header = ByteBuffer.allocate(20 + 4 * lastFields.length);
    header.order(ByteOrder.nativeOrder()).putShort((short) payload.length());
    header.putShort((short) sizeField).putInt(10).putInt(11).putInt(1_700_000_000).putInt(5);
    Arrays.stream(lastFields).forEach(header::putInt);
    return new String(header.array(), ISO_8859_1) + payload;
  }

  private static byte[] bytes(String... entries) {
    return String.join("", entries).getBytes(ISO_8859_1);
  }

  private static Saved read(String... entries) {
    return Saved.of(bytes(entries));
  }

  @Test
  void version4HasALogAndAUid() {
    Saved saved = read(entry(28, TEXT, 3, 1000), entry(28, EVENT, 2, 0), entry(28, TEXT, 9, 0));
    assertThat(saved.logs()).containsExactly("system", "events", "9");
    assertThat(saved.binaries().get(0).uid()).hasValue(1000);
    assertThat(saved.texts()).containsExactly(TEXT, EVENT, TEXT);
  }

  @Test
  void textUnderAnOldIdIsTheKernels() {
    assertThat(read(entry(28, TEXT, 6, 0), entry(28, EVENT, 6, 0)).logs())
        .containsExactly("kernel", "security");
  }

  @Test
  void oneLateLogIdMakesAllVersion3() {
    Saved saved = read(entry(24, TEXT, 0).repeat(5000), entry(24, TEXT, 3));
    assertThat(saved.logs()).startsWith("main").endsWith("main", "system");
    assertThat(saved.binaries()).allMatch(entry -> entry.uid().isEmpty());
  }

  @Test
  void uidsStayUids() {
    for (String capture :
        List.of(
            entry(24, TEXT, 0),
            entry(24, TEXT, 3) + entry(24, TEXT, 1000),
            entry(24, TEXT, 2),
            entry(24, EVENT, 0) + entry(24, EVENT, 2))) {
      Saved saved = read(capture);
      assertThat(saved.logs()).containsOnly("");
      assertThat(saved.binaries()).allMatch(entry -> entry.uid().isPresent());
    }
  }

  @Test
  void theRuleCanBeOverruled() {
    assertThat(Saved.of(bytes(entry(24, TEXT, 0)), ReadContext.Form.V3).logs())
        .containsExactly("main");
    assertThat(Saved.of(bytes(entry(24, TEXT, 3)), ReadContext.Form.V2).binaries().get(0).uid())
        .hasValue(3);
    assertThat(Saved.of(bytes(entry(24, TEXT)), ReadContext.Form.V1).texts()).containsExactly(TEXT);
  }

  @Test
  void evidencePastTheLookAheadIsReported() {
    String many = entry(24, TEXT, 0).repeat(140_000);
    assertThat(read(many, entry(24, TEXT, 3)).notes).singleElement().asString().contains("v3");
    Saved uids = read(entry(24, TEXT, 3), many, entry(24, TEXT, 1000));
    assertThat(uids.notes).singleElement().asString().contains("v2");
    assertThat(uids.binaries().get(140_001).uid()).hasValue(1000);
  }

  @Test
  void rubbishInThePaddingMayBeAnything() {
    Saved saved = read(entry(0, TEXT), entry(0xbeef, TEXT), entry(24, TEXT), entry(7, "hello"));
    assertThat(saved.texts()).containsExactly(TEXT, TEXT, TEXT, "hello");
    assertThat(saved.binaries()).allMatch(entry -> entry.uid().isEmpty());
    assertThat(read(entry(24, TEXT, 0), entry(7, TEXT, 0)).failure).contains("corrupt", "32");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r\r\n"})
  void returnsThatATerminalAddedAreTakenOutAndNoOthers(String lineEnd) {
    for (List<String> payloads :
        List.of(List.of(TEXT), List.of("\4T\0a\r\nb\r\0", EVENT, "\4T\0sixsix\0", EVENT))) {
      String capture = payloads.stream().map(each -> entry(0, each)).collect(Collectors.joining());
      byte[] damaged = bytes(capture.replace("\n", lineEnd));
      for (Saved saved : List.of(Saved.of(damaged), Saved.trickling(damaged))) {
        assertThat(saved.failure).isEmpty();
        assertThat(saved.texts()).isEqualTo(payloads);
      }
    }
  }

  @Test
  void whereEveryLineFeedFollowsAReturnTheLengthsDecide() {
    String clean = entry(0, "\4T\0a\r\n\0").replaceFirst("\n", "x");
    assertThat(read(clean).texts()).containsExactly("\4T\0a\r\n\0");
    assertThat(read(clean, clean).texts()).hasSize(2).containsOnly("\4T\0a\r\n\0");
    assertThat(read(clean.replace("\n", "\r\n")).texts()).containsExactly("\4T\0a\r\n\0");
    String last = entry(0, "last\n").replaceFirst("\n", "x").replace("\n", "\r\n");
    assertThat(Saved.trickling(bytes(last)).texts()).containsExactly("last\n");
  }

  @Test
  void entriesThatWereLookedAheadToComeBeforeTheFailure() {
    Saved saved = read(entry(24, TEXT, 0), entry(24, TEXT, 0), entry(24, TEXT, 0).substring(0, 30));
    assertThat(saved.entries).hasSize(2);
    assertThat(saved.failure).contains("cut off in the entry at offset 64");
  }

  @Property(seed = "11", tries = 5000)
  void damageLosesNoByteInSilence(@ForAll long seed) {
    byte[] damaged =
        Mutations.of(
            bytes(entry(0, TEXT), entry(24, EVENT, 2), entry(28, TEXT, 3, 0), entry(9, TEXT)),
            seed);
    Saved saved = Saved.of(damaged);
    if (saved.failure.isEmpty() && saved.entries.size() > 0) {
      assertThat(saved.binaries().stream().mapToInt(BinaryEntry::size).sum())
          .isEqualTo(damaged.length);
    }
  }
}
