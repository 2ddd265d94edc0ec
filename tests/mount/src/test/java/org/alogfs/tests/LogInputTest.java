package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The log command, given files as people save them. */
class LogInputTest {
  private static final String TEXT = "first\n\nmid\rdle é 中 😀\nlast\n";

  private static String logged(byte[]... inputs) {
    try (Mount mount = Mount.on(Engine.DIRECT)) {
      for (byte[] input : inputs) {
        mount.command(Tree.bin("log")).input(input).run().succeeded();
      }
      return mount.shell("logcat -b main -d -v json | jq -r .message").run().succeeded();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void marksAndLineEndsLeaveNoTrace(String encoding) {
    String marked = "\ufeff" + TEXT.replace("\n", "\r\n");
    byte[][] files =
        Stream.of(
                TEXT, marked, marked + marked, TEXT.replace("\n", "\r\r\n"), marked.stripTrailing())
            .map(text -> text.getBytes(Charset.forName(encoding)))
            .toArray(byte[][]::new);
    assertThat(logged(files)).isEqualTo(TEXT.repeat(6));
  }

  @Test
  void wordsThatEndInNulsAreNotTakenForUtf16() {
    assertThat(logged("a\0b\0c\0d\0".getBytes(UTF_8))).isEqualTo("a\nb\nc\nd\n");
  }

  @Test
  void brokenUtf16IsMarkedAndTheRestKept() {
    byte[] loneSurrogateAndOddByte = {-1, -2, 0x3d, (byte) 0xd8, 'a', 0, 'b'};
    assertThat(logged(loneSurrogateAndOddByte)).isEqualTo("\ufffda\ufffd\n");
  }

  @Test
  void linesAreLoggedAsTheyComeHoweverTheBytesAreSplit() {
    String script =
        """
        logged() { until [[ $(logcat -b main -t 1 -v raw) == "$1" ]]; do sleep 0.01; done; }
        { printf 'a\\n'; logged a; } | log
        { for byte in ff fe 62 00 0d 00 0a 00; do printf "\\x$byte"; sleep 0.02; done; logged b; } | log
        """;
    try (Mount mount = Mount.on(Engine.DIRECT)) {
      mount.shell(script).run().succeeded();
    }
  }
}
