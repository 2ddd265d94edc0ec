package org.alogfs.internal.adb.transport;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.alogfs.internal.adb.transport.AdbMessage.Kind;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AdbConnectionTest {
  @AutoClose private final FakeDevice device = new FakeDevice();
  private final FakePeer peer = device.connect().logIn();

  /** The answer to this shows that the device has taken all that was said before. */
  private AdbMessage askForUnknownService() {
    peer.say(Kind.OPEN, 999, 0, "sync:\0");
    return peer.expect(Kind.CLSE);
  }

  @Test
  void anUnknownServiceIsRefused() {
    assertThat(askForUnknownService()).extracting("first", "second").containsExactly(0, 999);
  }

  @Test
  void outputComesInPiecesThatThePeerTakesEachAfterItsOkay() {
    int id = peer.open(7, "10000 bytes");
    List<Integer> sizes = new ArrayList<>();

    for (int i = 0; i < 2; i++) {
      sizes.add(peer.expect(Kind.WRTE).data().length);
      askForUnknownService();
      peer.say(Kind.OKAY, 7, id, "");
    }
    sizes.add(peer.expect(Kind.WRTE).data().length);

    assertThat(sizes).containsExactly(4096, 4096, 1808);
    assertThat(peer.expect(Kind.CLSE)).extracting("first", "second").containsExactly(id, 7);
  }

  @Test
  void aStreamThatIsNotReadHoldsUpNoOther() {
    peer.open(1, "10000 bytes");
    peer.expect(Kind.WRTE);

    peer.open(2, "10000 bytes");

    assertThat(peer.expect(Kind.WRTE).second()).as("the stream that is written to").isEqualTo(2);
  }

  @Test
  void muchInputIsNotAcknowledgedUntilItIsRead() {
    int id = peer.open(1, "deaf");

    peer.say(Kind.WRTE, 1, id, "a key press");
    peer.expect(Kind.OKAY);
    peer.say(Kind.WRTE, 1, id, new byte[Limits.DATA_BYTES]);

    assertThat(askForUnknownService().second()).isEqualTo(999);
  }

  @Test
  void inputThatIgnoresTheOkaysEndsItsStream() {
    int id = peer.open(1, "deaf");

    for (int sent = 0; sent <= Limits.UNREAD_INPUT_BYTES; sent += Limits.DATA_BYTES) {
      peer.say(Kind.WRTE, 1, id, new byte[Limits.DATA_BYTES]);
    }

    assertThat(peer.expect(Kind.CLSE).second()).isEqualTo(1);
  }

  @Test
  void closingAStreamOrHangingUpEndsTheService() throws InterruptedException {
    int id = peer.open(1, "deaf");
    peer.open(2, "deaf");

    peer.say(Kind.CLSE, 1, id, "");
    assertThat(device.closedStreams.tryAcquire(1, MINUTES)).as("the first has ended").isTrue();
    peer.close();
    assertThat(device.closedStreams.tryAcquire(1, MINUTES)).as("the second has ended").isTrue();
  }

  @Test
  void aPeerWithAllItsStreamsLeavesRoomForOthers() {
    for (int id = 1; id <= Limits.STREAMS_PER_PEER; id++) {
      peer.open(id, "deaf");
    }

    peer.say(Kind.OPEN, 999, 0, "deaf\0");

    assertThat(peer.expect(Kind.CLSE).second()).as("the refused stream").isEqualTo(999);
    assertThat(device.reports).singleElement().asString().contains("may run 128 at once");
    assertThat(device.connect().logIn().open(1, "deaf")).as("another peer's stream").isPositive();
  }

  @Test
  void streamsThatHaveEndedDoNotCount() {
    for (int theirs = 1; theirs <= 2 * Limits.STREAMS; theirs++) {
      peer.say(Kind.CLSE, theirs, peer.open(theirs, "cat"), "");
      peer.expect(Kind.CLSE);
    }

    assertThat(device.reports).isEmpty();
  }
}
