package org.alogfs.internal.saved;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.client.Mutations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackingTest {
  private static final String MAIN = "W/T( 1): main\n";
  private static final String RADIO = "W/T( 1): radio\n";

  /** What Info-ZIP 3.0 wrote to a pipe, given MAIN through another: with zip64's descriptor. */
  private static final String PIPED =
      "504b03042d00080008004f4d955d00000000ffffffffffffffff010014002d0100100000000000000000"
          + "0000000000000000000bd70fd15030d4b452c84dcccce30200504b0708afa4552110000000000000000e"
          + "00000000000000504b01021e032d00080008004f4d955dafa45521100000000e00000001000000000000"
          + "00010000008011000000002d504b050600000000010001002f0000005b0000000000";

  /**
   * What Python's zipfile stored in a pipe: nothing but the descriptor shows the end of the data.
   */
  private static final String PIPED_AND_STORED =
      "504b03041400080000005b4d955d0000000000000000000000000100000061572f54282031293a206d61"
          + "696e0a504b0708afa455210e0000000e000000504b010214031400080000005b4d955dafa455210e0000"
          + "000e00000001000000000000000000000080010000000061504b050600000000010001002f0000003d00"
          + "00000000";

  /** A zip of MAIN with a password, and RADIO without. */
  private static final String ENCRYPTED =
      "504b03040a00090000004f4d955dafa455211a0000000e0000000100000061fb585a27b560cbcaec5304"
          + "2a74642dcdbe50246e67c2a53ae8d3504b0708afa455211a0000000e000000504b03040a00000000004f"
          + "4d955dba0cb0690f0000000f0000000100000062572f54282031293a20726164696f0a504b01021e030a"
          + "00090000004f4d955dafa455211a0000000e000000010000000000000001000000a4810000000061504b"
          + "01021e030a00000000004f4d955dba0cb0690f0000000f000000010000000000000001000000a4814900"
          + "000062504b050600000000020002005e000000770000000000";

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }

  private static byte[] joined(byte[]... files) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(files).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static byte[] gzip(String text) throws IOException {
    return Saved.gzip(text.getBytes(UTF_8));
  }

  private static void assertGives(byte[] file, String... texts) {
    for (Saved saved : List.of(Saved.of(file), Saved.trickling(file))) {
      assertThat(saved.failure).as("the failure").isEmpty();
      assertThat(saved.texts()).as("the messages").containsExactly(texts);
    }
  }

  @Test
  void joinedFilesAreReadWholeAndPaddingIsNothing() throws IOException {
    assertGives(joined(gzip(MAIN), gzip(""), gzip(RADIO), new byte[512]), "main", "radio");
    assertGives(joined(Saved.zip("a", MAIN), Saved.zip("b", RADIO), new byte[9]), "main", "radio");
  }

  @ParameterizedTest
  @ValueSource(strings = {PIPED, PIPED_AND_STORED})
  void aZipThatWasWrittenToAPipeIsRead(String zip) {
    assertGives(hex(zip), "main");
  }

  @ParameterizedTest
  @ValueSource(strings = {"version.txt", "main_entry.txt", "FS/x", "bugreport-notes.txt"})
  void aNameFromABugreportHidesNoLog(String name) throws IOException {
    byte[] zip = Saved.zip("main.log", MAIN, name, "2.0", "empty", "", "radio.log", RADIO);

    assertGives(zip, "main", "radio");
    assertThat(Saved.of(zip).notes).containsExactly("skipped " + name + ", which is no log");
  }

  @Test
  void aReportHidesNoLogUnlessDumpstateZippedIt() throws IOException {
    assertGives(Saved.zip("bugreport.txt", MAIN, "radio.log", RADIO), "main", "radio");
    assertGives(Saved.zip("bugreport.txt", MAIN, "FS/log", RADIO), "main");
  }

  @Test
  void aZippedBugreportGivesTheReportAndNamesWhatWasAdded() throws IOException {
    Saved saved =
        Saved.of(
            Saved.zip("version.txt", "2.0", "FS/log", RADIO, "bugreport-x.txt", MAIN, "b", RADIO));

    assertThat(saved.texts()).containsExactly("main");
    assertThat(saved.notes).singleElement().asString().contains("and not b beside it");
  }

  @Test
  void whatIsHeldBackMayOutgrowMemory() throws IOException {
    List<String> texts = new Random(1).longs(200_000).mapToObj(Long::toHexString).toList();
    String log = "W/T: " + String.join("\nW/T: ", texts);

    assertThat(Saved.of(Saved.zip("version.txt", "1", "log", log)).texts()).isEqualTo(texts);
  }

  @Test
  void aMemberThatCannotBeReadKeepsNoOtherUnread() throws IOException {
    Saved encrypted = Saved.of(hex(ENCRYPTED));
    assertThat(encrypted.texts()).containsExactly("radio");
    assertThat(encrypted.failure).startsWith("a: is encrypted");

    Saved overlong = Saved.of(Saved.zip("a", "x".repeat(2 << 20), "b", RADIO));
    assertThat(overlong.texts()).containsExactly("radio");
    assertThat(overlong.failure).startsWith("a: line 1");
  }

  @Test
  void aZipWithNoLogSaysSo() throws IOException {
    assertThat(Saved.of(Saved.zip("README", "hello")).failure).contains("zip file with no log");
  }

  @Test
  void aZipThatIsCutAtAnyByteSaysSoOnce() throws IOException {
    for (byte[] zip :
        List.of(
            hex(PIPED),
            hex(PIPED_AND_STORED),
            Saved.zip("main.log", MAIN, "version.txt", "1", "radio.log", RADIO),
            Saved.zip("version.txt", "2.0", "bugreport.txt", MAIN, "FS/log", RADIO))) {
      List<String> whole = Saved.of(zip).texts();
      for (int length = "PK\3\4".length(); length < zip.length; length++) {
        Saved saved = Saved.of(Arrays.copyOf(zip, length));
        assertThat(saved.failure).as("cut at %d", length).contains("zip file is cut off");
        assertThat(saved.notes).as("cut at %d", length).noneMatch(note -> note.contains("cut"));
        assertThat(saved.texts()).as("cut at %d", length).isSubsetOf(whole);
      }
      assertThat(Saved.of(Arrays.copyOf(zip, zip.length - 1)).texts()).isEqualTo(whole);
    }
  }

  @Test
  void aGzipThatIsCutAnywhereInALaterMemberSaysSo() throws IOException {
    byte[] both = joined(gzip(MAIN), gzip(RADIO));
    for (int length = gzip(MAIN).length + 1; length < both.length; length++) {
      Saved saved = Saved.of(Arrays.copyOf(both, length));
      assertThat(saved.failure).as("cut at %d", length).contains("gzip file is cut off");
      assertThat(saved.texts()).as("cut at %d", length).startsWith("main");
    }
  }

  @Test
  void textAfterAGzipIsNotDroppedInSilence() throws IOException {
    assertThat(Saved.of(joined(gzip(MAIN), RADIO.getBytes(UTF_8))).failure).contains("no gzip");
  }

  @Test
  void endlessPackingIsRefused() throws IOException {
    byte[] packed = gzip(MAIN);
    for (int i = 0; i < 4; i++) {
      packed = Saved.gzip(packed);
    }
    assertThat(Saved.of(packed).failure).contains("more than 4 times");
  }

  @Property(seed = "13", tries = 2000)
  void damageLosesNoEntryInSilence(@ForAll long seed) throws IOException {
    byte[] zip = Saved.zip("main.log", MAIN, "version.txt", "", "radio.log", RADIO);
    for (byte[] valid : List.of(zip, hex(PIPED), hex(PIPED_AND_STORED), gzip(MAIN + RADIO))) {
      byte[] damaged = Mutations.of(valid, seed);
      Saved saved = Saved.of(damaged);
      if (saved.failure.isEmpty() && saved.notes.isEmpty() && damaged.length > 4) {
        assertThat(saved.texts()).containsAll(Saved.of(valid).texts());
      }
    }
  }
}
