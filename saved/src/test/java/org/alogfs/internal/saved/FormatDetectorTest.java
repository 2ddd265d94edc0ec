package org.alogfs.internal.saved;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.client.Mutations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatDetectorTest {
  private static final String TEXT = "--------- beginning of main\nW/T( 1): é😀\nW/T( 1): b\n";

  private static void assertIsTheText(byte[] bytes) {
    for (Saved saved : List.of(Saved.of(bytes), Saved.trickling(bytes))) {
      assertThat(saved.failure).isEmpty();
      assertThat(saved.notes).isEmpty();
      assertThat(saved.texts()).containsExactly("é😀", "b");
      assertThat(saved.logs()).containsOnly("main");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void textReadsTheSameHoweverItWasSaved(String charset) throws IOException {
    for (String mark : List.of("", "\ufeff")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r\r\n", "\r", "\r\n\r\n")) {
        byte[] bytes = (mark + TEXT.replace("\n", lineEnd)).getBytes(charset);
        assertIsTheText(bytes);
        assertIsTheText(Saved.gzip(bytes));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "fd377a585a000004, xz -dc",
    "425a6839314159265359, bzip2 -dc",
    "28b52ffd04581234, zstd -dc",
    "377abcaf271c0004, 7-Zip",
    "255044462d312e37, PDF",
    "16000000000000000880e2cfaa0610051804286430653a01544203686921, logcat --proto",
    "6c1800e8036400006500000000650500000004540068690a, pstore",
    "fffe26000000140000004100, PowerShell",
    "0000000000000000000000000000000000000000, neither text nor a capture"
  })
  void otherFormsAreNamed(String hex, String words) {
    assertThat(Saved.of(HexFormat.of().parseHex(hex)).failure).contains(words);
  }

  @Test
  void aPstoreFileMayStartInTheMiddleOfARecord() {
    String record = "6c1800e8036400006500000000650500000004540068690a";
    byte[] wrapped = HexFormat.of().parseHex("726573742d6f662d7465787400" + record.repeat(3));

    assertThat(Saved.of(wrapped).failure).contains("pstore", "adb logcat -L");
  }

  @Test
  void aCaptureWhosePidsChainLikePstoresRecordsIsRead() {
    String entry = "080000006c1c00006c1c000000000065000000000431006869212100";

    assertThat(Saved.of(HexFormat.of().parseHex(entry.repeat(5))).entries).hasSize(5);
  }

  @Property(seed = "12", tries = 2000)
  void damagedTextGivesEntriesOrAReason(@ForAll long seed) throws IOException {
    String text =
        """
        2023-11-14 22:13:20.123456 +0100  root   100   200 W Tag     : a
        \033[38;5;40m         1700000000.123 W/Tag     ( 1000:  100): a\033[0m
        W(  100:  200) a  (Tag)
        11-14 22:13:20.123 100-200/com.example W/Tag: a
        2023-11-14 22:13:20.123   100-200   Tag   com.example   W  a
        06-13 13:34:21.236+0900 I/Tag (P   12, T   34): a
        [ 06-13 13:34:21.236+0900 I/Tag P 12, T 34]
        15:00:09.626 100   Tag                     com.example   com.example:b    D  a
        2023/02/26 02:19:09.931 100 101 Debug Tag a
        [  +2 ms] 12: D/Net: OK (123): a
        {"sec":1,"nsec":2,"clock":"1.2","value":[[1.5],"\\u0041"],"message":"a"}
        ------ EVENT LOG (logcat -b events -d) ------
        [ 11-14 22:13:20.123   100:0xc8 W/Tag      ]
        a
        """;
    List<String> lines = text.lines().toList();
    byte[] one = lines.get(Math.floorMod(seed, lines.size())).getBytes(UTF_8);
    for (byte[] valid : List.of(one, text.getBytes(UTF_8), text.getBytes(UTF_16LE))) {
      Saved saved = Saved.of(Mutations.of(valid, seed));
      assertThat(saved.entries.size()).isLessThanOrEqualTo(2 * lines.size());
      assertThat(saved.logs()).allMatch(log -> log.isEmpty() || Origin.isName(log));
    }
    for (byte[] valid : List.of(Saved.gzip(one), Saved.zip("a", text))) {
      assertThat(Saved.of(Mutations.of(valid, seed)).failure).doesNotContain("Exception");
    }
  }
}
