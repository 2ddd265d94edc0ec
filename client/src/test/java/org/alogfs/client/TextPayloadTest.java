package org.alogfs.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class TextPayloadTest {
  private static List<String> pieces(String tag, String message) {
    return TextPayload.encode(Priority.INFO, tag, message).stream()
        .map(payload -> TextPayload.parse(payload).message())
        .toList();
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of("a", "\n", "é", "中".repeat(500), "😀".repeat(301), "x".repeat(4070))
        .list()
        .ofMaxSize(12)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "4", tries = 300)
  void anyMessageComesBackWhole(@ForAll("texts") String tag, @ForAll("texts") String message) {
    assertThat(TextPayload.encode(Priority.INFO, tag, message))
        .allMatch(payload -> payload.length <= 4076 && payload[payload.length - 1] == 0)
        .allMatch(payload -> tag.startsWith(TextPayload.parse(payload).tag()));
    assertThat(String.join("", pieces(tag, message))).isEqualTo(message);
  }

  @Test
  void splitsAtALineEndWhereItCan() {
    String line = "x".repeat(1500) + "\n";
    assertThat(pieces("T", line.repeat(3))).containsExactly(line + line, line);
  }

  @Test
  void messageThatJustFitsIsOneEntry() {
    assertThat(pieces("T", "x".repeat(4072))).hasSize(1);
    assertThat(pieces("T", "x".repeat(4073))).hasSize(2);
    assertThat(pieces("T", "")).containsExactly("");
  }

  @Test
  void nulDoesNotHideWhatFollowsIt() {
    assertThat(pieces("T\0U", "a\0b")).containsExactly("a␀b");
  }

  @Property(seed = "5", tries = 2000)
  void anyBytesParse(@ForAll long seed) {
    byte[] bytes = Mutations.of(new byte[] {4, 'T', 0, 'h', 'i', 0}, seed);
    TextPayload text = TextPayload.parse(bytes);
    assertThat(text.messageEnd()).isBetween(text.messageStart(), bytes.length);
    assertThat(text.tag()).doesNotContain("\0");
  }
}
