package org.alogfs.internal.adb.transport;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.alogfs.internal.adb.keys.TestKey.OWN;
import static org.alogfs.internal.adb.keys.TestKey.STRANGERS;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.alogfs.internal.adb.transport.AdbMessage.Kind;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AuthenticationTest {
  @AutoClose private final FakeDevice device = new FakeDevice();
  private final FakePeer peer = device.connect();

  @Test
  void aListedKeyGetsInAfterOthersHaveBeenTried() {
    peer.sign(STRANGERS, peer.greet());
    peer.sign(OWN, peer.expect(Kind.AUTH).data());

    assertThat(peer.expect(Kind.CNXN).text()).isEqualTo("device::");
  }

  @Test
  void aSignatureCannotBeUsedAgain() {
    byte[] challenge = device.connect().greet();

    peer.greet();
    peer.sign(OWN, challenge);

    assertThat(peer.expect(Kind.AUTH).first()).isEqualTo(Authentication.CHALLENGE);
  }

  @Test
  void nothingIsServedBeforeTheSignature() throws InterruptedException {
    peer.greet();
    peer.say(Kind.OPEN, 1, 0, "cat");

    assertThat(peer.awaitHangUp()).isEmpty();
    assertThat(device.reports).singleElement().asString().contains("OPEN before it was accepted");
  }

  @Test
  void offeringAListedKeyDoesNotStandInForSigningWithIt() throws InterruptedException {
    peer.sign(STRANGERS, peer.greet());
    peer.expect(Kind.AUTH);
    peer.say(Kind.AUTH, Authentication.OFFERED_KEY, 0, OWN.line() + "\0");

    assertThat(peer.awaitHangUp()).isEmpty();
  }

  @Test
  void aRefusedKeyIsReportedAndGetsInOnceItIsListed() throws Exception {
    peer.sign(STRANGERS, peer.greet());
    peer.expect(Kind.AUTH);
    peer.say(Kind.AUTH, Authentication.OFFERED_KEY, 0, STRANGERS.line() + "\0");

    Files.writeString(device.keys, "\n" + STRANGERS.line(), APPEND);

    peer.expect(Kind.CNXN);
    assertThat(device.reports)
        .singleElement()
        .asString()
        .contains("'me@desk' from the-peer", STRANGERS.line().split(" ")[0], "" + device.keys);
  }

  @Test
  void onlySoManySignaturesAreChecked() throws InterruptedException {
    peer.greet();
    for (int i = 0; i <= Limits.SIGNATURES; i++) {
      peer.say(Kind.AUTH, Authentication.SIGNATURE, 0, new byte[256]);
    }

    assertThat(peer.awaitHangUp()).hasSize(Limits.SIGNATURES).containsOnly(Kind.AUTH);
  }

  @Test
  void aLargeMessageIsRefusedBeforeThePeerIsAccepted() throws InterruptedException {
    peer.say(Kind.CNXN, 0x01000001, 4096, new byte[Limits.HANDSHAKE_DATA_BYTES + 1]);

    assertThat(peer.awaitHangUp()).isEmpty();
  }

  @Test
  void aPeerThatTakesNoDataIsRefused() throws InterruptedException {
    peer.say(Kind.CNXN, 0x01000001, 0, "host::");

    assertThat(peer.awaitHangUp()).isEmpty();
  }

  @Test
  void silentPeersGiveWayToNewOnesButAcceptedPeersStay() {
    peer.logIn();
    List<FakePeer> silent = Stream.generate(device::connect).limit(Limits.WAITING_PEERS).toList();

    device.connect().logIn();

    assertThat(silent).filteredOn(FakePeer::isClosed).containsExactly(silent.get(0));
    assertThat(peer.isClosed()).as("the accepted peer is cut off").isFalse();
  }

  @Test
  void onlySoManyPeersAreAccepted() throws InterruptedException {
    for (int i = 0; i < Limits.ACCEPTED_PEERS; i++) {
      device.connect().logIn();
    }

    peer.sign(OWN, peer.greet());

    assertThat(peer.awaitHangUp()).isEmpty();
    assertThat(device.reports).singleElement().asString().contains("64 peers are connected");
  }
}
