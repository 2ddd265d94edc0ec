package org.alogfs.internal.adb.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.internal.adb.Fuzz;
import org.alogfs.internal.adb.transport.AdbMessage.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdbMessageTest {
  private static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  private static AdbMessage read(String hex) throws IOException {
    return AdbMessage.read(new ByteArrayInputStream(bytes(hex)), 4096);
  }

  @Test
  void aMessageIsSixLittleEndianWordsAndItsData() {
    assertThat(new AdbMessage(Kind.WRTE, 1, 2, "hi".getBytes(UTF_8)).toBytes())
        .isEqualTo(bytes("57525445 01000000 02000000 02000000 d1000000 a8adabba 6869"));
  }

  @Test
  void theSumMayBeLeftOut() throws IOException {
    assertThat(read("57525445 01000000 02000000 02000000 00000000 a8adabba 6869").text())
        .isEqualTo("hi");
  }

  @ParameterizedTest
  @CsvSource({
    "47455420 01000000 02000000 00000000 00000000 b8baabdf, not adb's protocol",
    "57525445 01000000 02000000 00000000 00000000 00000000, header is damaged",
    "57525445 01000000 02000000 01100000 00000000 a8adabba, over 4096 bytes",
    "57525445 01000000 02000000 ffffffff 00000000 a8adabba, over 4096 bytes",
    "57525445 01000000 02000000 02000000 d2000000 a8adabba 6869, does not match its sum"
  })
  void aMalformedMessageIsRefused(String hex, String problem) {
    assertThatThrownBy(() -> read(hex)).hasMessageContaining(problem);
  }

  @Property(seed = "3", tries = 3000)
  void aDamagedMessageIsRefusedOrHasTheDataThatWasSent(@ForAll long seed) {
    byte[] data = "shell:ps".getBytes(UTF_8);
    byte[] sent = Fuzz.damaged(new AdbMessage(Kind.OPEN, 1, 0, data).toBytes(), seed);
    try {
      AdbMessage message = AdbMessage.read(new ByteArrayInputStream(sent), 4096);
      assertThat(message.kind()).isEqualTo(Kind.OPEN);
      assertThat(message.data()).isEqualTo(Arrays.copyOfRange(sent, 24, 24 + sent[12]));
    } catch (IOException e) {
      assertThat(e).isInstanceOfAny(ProtocolException.class, EOFException.class);
    }
  }

  @Property(seed = "1", tries = 150)
  void nothingThatAStrangerSendsGetsItIn(@ForAll long seed) throws Exception {
    try (FakeDevice device = new FakeDevice()) {
      FakePeer peer = device.connect();
      peer.greet();

      babble(peer, new Random(seed), Kind.AUTH);

      assertThat(peer.awaitHangUp()).isSubsetOf(Kind.AUTH);
      assertThat(device.reports).noneMatch(report -> report.contains("internal error"));
    }
  }

  @Property(seed = "2", tries = 50)
  void nothingThatAnAcceptedPeerSendsHarmsAnother(@ForAll long seed) throws Exception {
    try (FakeDevice device = new FakeDevice()) {
      FakePeer peer = device.connect().logIn();
      peer.open(1, "cat");

      babble(peer, new Random(seed), Kind.OPEN, Kind.OKAY, Kind.WRTE, Kind.CLSE);

      peer.awaitHangUp();
      assertThat(device.connect().logIn().open(1, "cat")).isPositive();
      assertThat(device.reports).noneMatch(report -> report.contains("internal error"));
    }
  }

  /**
   * Sends messages, mostly of the usual kinds, with small ids, some of them damaged, and leaves.
   */
  private static void babble(FakePeer peer, Random random, Kind... usual) {
    String[] texts = {"", "cat", "deaf\0", "10000 bytes", "\0"};
    for (int i = 0; i < 30; i++) {
      Kind[] kinds = random.nextInt(20) == 0 ? Kind.values() : usual;
      Kind kind = kinds[random.nextInt(kinds.length)];
      byte[] data = texts[random.nextInt(texts.length)].getBytes(UTF_8);
      byte[] bytes = new AdbMessage(kind, random.nextInt(1, 4), random.nextInt(4), data).toBytes();
      peer.sayBytes(random.nextInt(15) == 0 ? Fuzz.damaged(bytes, random.nextLong()) : bytes);
    }
    peer.close();
  }
}
