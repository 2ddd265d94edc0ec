package org.alogfs.internal.adb.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.internal.adb.Fuzz;
import org.alogfs.internal.adb.transport.Duplex;
import org.junit.jupiter.api.Test;

class ShellPacketsTest {
  /** Input, a window's size, more input, the end of input, and input that comes too late. */
  private static final byte[] PACKETS =
      ("\0\2\0\0\0ab" + "\5\3\0\0\0xyz" + "\0\1\0\0\0c" + "\4\0\0\0\0" + "\0\1\0\0\0d")
          .getBytes(ISO_8859_1);

  private record Stream(InputStream input, ByteArrayOutputStream output) implements Duplex {
    Stream(byte[] input) {
      this(new ByteArrayInputStream(input), new ByteArrayOutputStream());
    }

    @Override
    public void whenClosed(Runnable action) {}
  }

  @Test
  void inputIsThatOfItsPacketsUpToItsEnd() throws IOException {
    assertThat(new ShellPackets(new Stream(PACKETS)).io().in().readAllBytes())
        .asString()
        .isEqualTo("abc");
  }

  @Test
  void outputErrorsAndStatusAreKeptApart() throws IOException {
    Stream stream = new Stream(new byte[0]);
    ShellPackets packets = new ShellPackets(stream);

    packets.io().print("hi");
    packets.io().err().write('!');
    packets.sendExitStatus(127);

    assertThat(stream.output().toString(ISO_8859_1))
        .isEqualTo("\1\2\0\0\0hi" + "\2\1\0\0\0!" + "\3\1\0\0\0\177");
  }

  @Property(seed = "1", tries = 2000)
  void damagedPacketsGiveNoMoreThanWasSent(@ForAll long seed) throws IOException {
    byte[] sent = Fuzz.damaged(PACKETS, seed);
    ByteArrayOutputStream input = new ByteArrayOutputStream();

    try {
      new ShellPackets(new Stream(sent)).io().in().transferTo(input);
    } catch (EOFException cutShort) {
      // To a program, this is the peer's leaving.
    }

    assertThat(input.size()).isLessThanOrEqualTo(Math.max(0, sent.length - 5));
  }
}
