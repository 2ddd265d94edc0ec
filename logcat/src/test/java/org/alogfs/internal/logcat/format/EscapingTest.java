package org.alogfs.internal.logcat.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.internal.text.Bytes;
import org.junit.jupiter.api.Test;

class EscapingTest {
  /** Throws unless the result is well-formed UTF-8. */
  private static String escaped(byte[] bytes) throws CharacterCodingException {
    Bytes out = new Bytes();
    Escaping.TERMINAL.copy(bytes, 0, bytes.length, out);
    return UTF_8.newDecoder().decode(ByteBuffer.wrap(out.array(), 0, out.length())).toString();
  }

  @Property(seed = "9", tries = 3000)
  void noControlCharacterSurvives(@ForAll byte[] bytes) throws CharacterCodingException {
    assertThat(escaped(bytes).replace('\t', ' ').chars()).noneMatch(Character::isISOControl);
  }

  @Test
  void textIsLeftAloneButDisguisedControlsAreNot() throws CharacterCodingException {
    assertThat(escaped("a\\é中😀".getBytes(UTF_8))).isEqualTo("a\\é中😀");
    assertThat(escaped(new byte[] {(byte) 0xc0, (byte) 0x9b})).isEqualTo("\\xC0\\x9B");
    assertThat(escaped(new byte[] {(byte) 0xed, (byte) 0xa0, (byte) 0x80}))
        .isEqualTo("\\xED\\xA0\\x80");
  }
}
