package org.alogfs.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventPayloadTest {
  private static final List<Object> VALUE = List.of(-2, 1L << 32, "é", List.of(1.5f));

  @Test
  void eachTypeHasAndroidsBytes() throws Exception {
    byte[] payload = EventPayload.encode(42, VALUE);
    assertThat(HexFormat.of().formatHex(payload))
        .isEqualTo(
            "2a000000"
                + "0304"
                + "00feffffff"
                + "010000000001000000"
                + "0202000000c3a9"
                + "0301"
                + "040000c03f");
    assertThat(EventPayload.decode(payload, UTF_8)).isEqualTo(new EventPayload(42, VALUE, 0));
  }

  @Test
  void whatDoesNotFitIsLeftOffAndTheRestDecodes() throws Exception {
    assertThat(
            EventPayload.decode(EventPayload.encode(1, List.of("中".repeat(2000), 7)), UTF_8)
                .value())
        .isEqualTo(List.of("中".repeat(1355)));
    assertThat(
            EventPayload.decode(EventPayload.encode(1, Collections.nCopies(300, 7)), UTF_8).value())
        .isEqualTo(Collections.nCopies(255, 7));
  }

  @Test
  void foreignTypesAndCyclesAreRefused() {
    Object[] cycle = new Object[1];
    cycle[0] = cycle;
    assertThatIllegalArgumentException().isThrownBy(() -> EventPayload.encode(1, 1.0));
    assertThatIllegalArgumentException().isThrownBy(() -> EventPayload.encode(1, cycle));
  }

  @ParameterizedTest
  @CsvSource({
    "0100, cut short",
    "01000000, cut short",
    "0100000002ffffffff, cut short",
    "0100000002ffffff7f, cut short",
    "0100000003ff, cut short",
    "0100000080, unknown type 128"
  })
  void malformedEventSaysWhy(String hex, String reason) {
    assertThatThrownBy(() -> EventPayload.decode(HexFormat.of().parseHex(hex), UTF_8))
        .isInstanceOf(MalformedEventException.class)
        .hasMessage(reason);
  }

  @Property(seed = "6", tries = 5000)
  void damagedEventDecodesOrIsMalformed(@ForAll long seed) {
    byte[] payload = Mutations.of(EventPayload.encode(42, VALUE), seed);
    try {
      EventPayload event = EventPayload.decode(payload, ISO_8859_1);
      assertThat(
              EventPayload.decode(EventPayload.encode(event.tag(), event.value()), UTF_8).value())
          .isEqualTo(event.value());
    } catch (MalformedEventException e) {
      assertThat(e.getMessage()).matches("cut short|unknown type \\d+");
    }
  }
}
