package org.alogfs.internal.logd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A buffer with room for ten datagrams, and a clock that ticks once for each event. */
class BufferHistoryTest {
  private static final int CHARGE = 100;
  private static final int ROOM = 10;

  private final BufferHistory history = new BufferHistory(ROOM * CHARGE);
  private final List<Long> unreadStamps = new ArrayList<>();
  private long now;

  private void send(int count) {
    for (int i = 0; i < count; i++) {
      unreadStamps.add(++now);
    }
  }

  private void receive(int count) {
    now++;
    for (int i = 0; i < count; i++) {
      history.add(unreadStamps.remove(0), now, CHARGE);
    }
  }

  @Test
  void burstThatLeavesRoomIsNotSuspected() {
    send(ROOM - 1);
    receive(ROOM - 1);

    assertThat(history.mayHaveOverflowed()).isFalse();
  }

  @Test
  void burstThatEndsWithAFullBufferIsSuspectedHoweverItIsReceived() {
    send(ROOM);
    receive(3);
    receive(ROOM - 3);

    assertThat(history.mayHaveOverflowed()).isTrue();
  }

  @Test
  void longBurstThatWeKeepUpWithIsNotSuspected() {
    send(4);
    for (int batch = 0; batch < 1000; batch++) {
      send(5);
      receive(5);
    }

    assertThat(history.mayHaveOverflowed()).isFalse();
  }

  @Test
  void writerWhoseNextDatagramWaitedForRoomIsNotSuspected() {
    send(ROOM + 1);
    receive(ROOM);
    receive(1);

    assertThat(history.mayHaveOverflowed()).isFalse();
  }

  @Test
  void oneSeemingWaitDoesNotClearAWriterThatKeepsFillingItsBuffer() {
    send(ROOM + 1);
    receive(ROOM + 1);
    for (int burst = 0; burst < 2; burst++) {
      send(ROOM);
      receive(ROOM);
    }

    assertThat(history.mayHaveOverflowed()).isTrue();
  }

  @Test
  void reportAccountsForEarlierFillsOnly() {
    send(ROOM);
    receive(ROOM);
    history.startOver();
    assertThat(history.mayHaveOverflowed()).as("suspected after the report").isFalse();

    send(ROOM);
    receive(ROOM);
    assertThat(history.mayHaveOverflowed()).as("suspected after another fill").isTrue();
  }
}
