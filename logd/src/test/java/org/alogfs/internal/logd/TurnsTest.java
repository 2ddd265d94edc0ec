package org.alogfs.internal.logd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.alogfs.internal.linux.Quota;
import org.junit.jupiter.api.Test;

class TurnsTest {
  private final List<String> served = new ArrayList<>();

  private void take(Turns turns, int uid, String... names) {
    for (String name : names) {
      turns.take(uid, () -> served.add(name));
    }
  }

  @Test
  void userPastTheirShareWaitsAndHoldsUpNobodyElse() {
    Turns turns = new Turns(new Quota(1, 10));
    take(turns, 7, "first", "second", "third");
    take(turns, 8, "another's");
    turns.giveBack(8);
    assertThat(served).as("while the first holds its turn").containsExactly("first", "another's");

    turns.giveBack(7);
    assertThat(served).as("afterwards").containsExactly("first", "another's", "second");
  }

  @Test
  void usersAlternateWhileTheTotalIsUsedUp() {
    Turns turns = new Turns(new Quota(10, 1));
    take(turns, 7, "a1", "a2", "a3");
    take(turns, 8, "b1");

    List.of(7, 7, 8).forEach(turns::giveBack);

    assertThat(served).containsExactly("a1", "a2", "b1", "a3");
  }
}
