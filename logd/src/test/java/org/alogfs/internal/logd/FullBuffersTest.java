package org.alogfs.internal.logd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.alogfs.internal.linux.SendBuffer;
import org.alogfs.internal.shared.SharedState;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A queue with room for ten datagrams, and a clock that ticks once for each event. */
class FullBuffersTest {
  private static final int ROOM = 10;
  private static final int WRITER = 1;
  private static final int OTHER_WRITER = 2;

  private record Sent(int pid, long stamp, boolean isReport) {}

  @AutoClose private final SendBuffer sendBuffer = new SendBuffer(100);
  private final Drops drops = new Drops(SharedState.unshared());
  private final FullBuffers buffers = new FullBuffers(ROOM - 1, sendBuffer, drops);
  private final List<Sent> unread = new ArrayList<>();
  private long now;

  FullBuffersTest() throws IOException {}

  private void send(int count) {
    send(WRITER, count);
  }

  private void send(int pid, int count) {
    for (int i = 0; i < count; i++) {
      unread.add(new Sent(pid, ++now, false));
    }
  }

  private void report(int pid) {
    unread.add(new Sent(pid, ++now, true));
    receive(1);
  }

  private void receive(int count) {
    now++;
    for (int i = 0; i < count; i++) {
      Sent sent = unread.remove(0);
      buffers.add(sent.pid(), sent.stamp(), now, 1, sent.isReport());
    }
  }

  private boolean isAnyoneSuspected() {
    return drops.of(Drops.Cause.FULL_QUEUE) > 0;
  }

  @Test
  void oneWritersWaitsAndReportsDoNotClearAnother() {
    send(OTHER_WRITER, 10 * ROOM);
    receive(10 * ROOM);
    send(ROOM);
    receive(ROOM);
    report(OTHER_WRITER);

    assertThat(isAnyoneSuspected()).isTrue();
  }

  @Test
  void burstThatLeavesRoomIsNotSuspected() {
    send(ROOM - 1);
    receive(ROOM - 1);

    assertThat(isAnyoneSuspected()).isFalse();
  }

  @Test
  void burstThatEndsWithAFullBufferIsSuspectedHoweverItIsReceived() {
    send(ROOM);
    receive(3);
    receive(ROOM - 3);

    assertThat(isAnyoneSuspected()).isTrue();
  }

  @Test
  void longBurstThatWeKeepUpWithIsNotSuspected() {
    send(4);
    for (int batch = 0; batch < 1000; batch++) {
      send(5);
      receive(5);
    }

    assertThat(isAnyoneSuspected()).isFalse();
  }

  @Test
  void writerWhoseNextDatagramWaitedForRoomIsNotSuspected() {
    send(ROOM + 1);
    receive(ROOM);
    receive(1);

    assertThat(isAnyoneSuspected()).isFalse();
  }

  @Test
  void oneSeemingWaitDoesNotClearAWriterThatKeepsFillingItsBuffer() {
    send(ROOM + 1);
    receive(ROOM + 1);
    for (int burst = 0; burst < 2; burst++) {
      send(ROOM);
      receive(ROOM);
    }

    assertThat(isAnyoneSuspected()).isTrue();
  }

  @Test
  void reportAccountsForEarlierFillsOnly() {
    send(ROOM);
    receive(ROOM);
    report(WRITER);
    assertThat(isAnyoneSuspected()).as("suspected after the report").isFalse();

    send(ROOM);
    receive(ROOM);
    assertThat(isAnyoneSuspected()).as("suspected after another fill").isTrue();
  }
}
