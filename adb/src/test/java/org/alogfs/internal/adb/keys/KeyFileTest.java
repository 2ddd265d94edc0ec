package org.alogfs.internal.adb.keys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alogfs.internal.adb.keys.TestKey.OWN;
import static org.alogfs.internal.adb.keys.TestKey.STRANGERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.internal.adb.Fuzz;
import org.alogfs.internal.linux.UserError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyFileTest {
  private static final byte[] CHALLENGE = "twenty random bytes!".getBytes(ISO_8859_1);
  private static final byte[] SIGNATURE = OWN.sign(CHALLENGE);

  private final List<String> reports = new ArrayList<>();
  @TempDir private Path directory;

  private KeyFile open(String text) throws IOException {
    return KeyFile.open(Files.writeString(directory.resolve("keys"), text), reports::add);
  }

  @Test
  void aKeyKnowsOnlyItsOwnSignatureOfThatChallenge() {
    AdbKey key = AdbKey.parse(OWN.line());

    assertThat(key.hasSigned(CHALLENGE, SIGNATURE)).as("its own").isTrue();
    assertThat(key.hasSigned(CHALLENGE, STRANGERS.sign(CHALLENGE))).as("another key's").isFalse();
    assertThat(key.hasSigned(new byte[20], SIGNATURE)).as("of another challenge").isFalse();
    assertThat(key.hasSigned(CHALLENGE, new byte[0])).as("an empty one").isFalse();
  }

  @Test
  void aKeyForWhichAnyoneCouldSignIsNoKey() {
    assertThat(AdbKey.parse(OWN.lineWithExponent(1))).isNull();
  }

  @Test
  void aBadLineIsNamedAndSkipped() throws IOException {
    KeyFile file = open("# ours\n" + OWN.line() + "\r\n\nssh-rsa AAAA\n" + STRANGERS.line());

    assertThat(file.keys()).hasSize(2);
    assertThat(reports).singleElement().asString().contains("skipped line 4:");
  }

  @Test
  void aFileFromAWindowsEditorIsReadAlsoOnceAKeyIsAppended() throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      Path path = directory.resolve(charset);
      Files.writeString(path, "\ufeff" + OWN.line() + "\r\n", Charset.forName(charset));
      Files.writeString(path, "\n" + STRANGERS.line() + "\n", StandardOpenOption.APPEND);

      assertThat(KeyFile.open(path, reports::add).keys()).as("keys in %s", charset).hasSize(2);
    }
    assertThat(reports).as("reports").isEmpty();
  }

  @Test
  void aKeyThatCatHasJoinedToAnothersCommentIsReported() throws IOException {
    KeyFile file = open("# ours\n" + OWN.line() + STRANGERS.line());

    assertThat(file.keys()).hasSize(1);
    assertThat(reports).singleElement().asString().contains("only the first key of line 2");
  }

  @Test
  void aFileThatIsMissingOrOfAnotherKindIsAnError() {
    assertThatThrownBy(() -> KeyFile.open(directory.resolve("none"), reports::add))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("No such file");
    assertThatThrownBy(() -> open("-----BEGIN PRIVATE KEY-----\n"))
        .hasMessageContaining("holds no public key");
    assertThatThrownBy(() -> open("#".repeat(300_000))).hasMessageContaining("over 256 KiB");
  }

  @Test
  void aFileThatIsRemovedLetsNobodyIn() throws IOException {
    KeyFile file = open(OWN.line());

    Files.delete(directory.resolve("keys"));

    assertThat(file.keys()).isEmpty();
  }

  @Property(seed = "1", tries = 500)
  void aDamagedLineNeverBecomesAKeyForAStranger(@ForAll long seed) {
    String line = new String(Fuzz.damaged(STRANGERS.line().getBytes(ISO_8859_1), seed), ISO_8859_1);

    AdbKey key = AdbKey.parse(line);

    assertThat(key != null && key.hasSigned(CHALLENGE, SIGNATURE)).isFalse();
  }

  @Property(seed = "2", tries = 300)
  void aDamagedSignatureIsRefused(@ForAll long seed) {
    byte[] damaged = Fuzz.damaged(SIGNATURE, seed);

    assertThat(AdbKey.parse(OWN.line()).hasSigned(CHALLENGE, damaged))
        .isEqualTo(Arrays.equals(damaged, SIGNATURE));
  }
}
