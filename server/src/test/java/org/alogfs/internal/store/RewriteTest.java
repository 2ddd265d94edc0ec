package org.alogfs.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.alogfs.driver.Abi;
import org.alogfs.driver.LogClock;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Follower;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.PruneRules;
import org.alogfs.internal.core.Rewrite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Resizing, a user's clear and pruning, on a log in a real file that is reopened as after a kill.
 */
class RewriteTest {
  private static final int SMALL = 64 << 10;

  @TempDir Path directory;
  private Logs logs;
  private Log log;
  private int copies;

  private void open(Path store, int size) {
    logs = new Logs(LogClock.system(), false);
    LogMemory memory = new Store(store).open(Abi.V1, Map.of("main", size), false).get("main");
    log =
        logs.add("main", memory.ring(), memory.space(), new Access(new Attributes(0666, 0, 0, 0)));
  }

  private void write(int uid, int pid, int count) {
    for (int i = 0; i < count; i++) {
      log.append(pid, pid, uid, logs.now(), ByteBuffer.allocate(80), 80);
    }
  }

  private static List<String> contents(Log log) {
    List<String> all = new ArrayList<>();
    try (Follower entry = new Follower(log)) {
      for (; entry.hasNext(); entry.next()) {
        all.add(entry.uid() + "/" + entry.pid() + "#" + entry.sequence());
      }
    }
    return all;
  }

  private long held(String writer) {
    return contents(log).stream().filter(entry -> entry.startsWith(writer)).count();
  }

  /** What a new server would find if this one were killed now. */
  private List<String> afterAKill(int size) throws IOException {
    Path copy = Files.createDirectory(directory.resolve("copy" + copies++));
    Files.copy(directory.resolve("s/main.ring"), copy.resolve("main.ring"));
    LogMemory memory = new Store(copy).open(Abi.V1, Map.of("main", size), false).get("main");
    return contents(
        new Logs(() -> 0, false).add("main", memory.ring(), memory.space(), log.access()));
  }

  private void prune(int size, String rules) {
    open(directory.resolve("s"), size);
    logs.setRules(PruneRules.parse(rules).rules());
  }

  @Test
  void killAtAnyStepLeavesTheLogAsItWasOrAsItWillBe() throws IOException {
    open(directory.resolve("s"), SMALL);
    for (int round = 0; round < 4; round++) {
      write(7, 1, 200);
      write(8, 1, 200);
      Rewrite rewrite =
          round == 1 ? log.rewrites().clear(7) : log.rewrites().resize(SMALL << (3 - round));
      for (boolean done = false; !done; write(9, 1, 1)) {
        done = rewrite.advance();
        assertThat(afterAKill(SMALL)).isNotEmpty().isEqualTo(contents(log));
      }
      assertThat(held("7/") == 0).isEqualTo(round == 1);
    }
    assertThat(log.size()).isEqualTo(SMALL);
  }

  @ParameterizedTest
  @ValueSource(ints = {16 << 10, SMALL, 4 << 20})
  void floodPushesOutNothingButItself(int size) {
    prune(size, "~!");
    write(7, 1, 5);
    write(8, 1, size / 20);

    assertThat(held("7/")).isEqualTo(5);
    assertThat(log.statistics().overwritten()).isZero();
    assertThat(log.statistics().usedBytes()).isGreaterThan(size * 3 / 4);
    assertThat(log.pruned())
        .isEqualTo(size / 20 - held("8/"))
        .isEqualTo(log.rewrites().prunedByUid().entries(8));
  }

  /** Three writers put in 100 entries each, in turn; then the fourth fills the log, twice over. */
  @ParameterizedTest
  @CsvSource({
    "'',           0,   0,   0",
    "7,            100, 0,   0",
    "/2,           0,   100, 0",
    "~9,           100, 100, 100",
    "~9/4 ~7,      0,   100, 100",
    "9 8,          0,   0,   0",
    "~! 9,         100, 100, 100"
  })
  void rulesSayWhoGoes(String rules, int first, int second, int third) {
    prune(SMALL, rules);
    write(7, 1, 100);
    write(8, 2, 100);
    write(1000, 3, 100);
    write(9, 4, 1400);

    assertThat(List.of(held("7/"), held("8/"), held("1000/")))
        .containsExactly((long) first, (long) second, (long) third);
  }

  @Test
  void onlyTheNoisiestProcessOfTheSystemUserGoes() {
    prune(SMALL, PruneRules.DEFAULT);
    write(1000, 1, 50);
    write(1000, 2, 2000);

    assertThat(held("1000/1#")).isEqualTo(50);
  }

  @Test
  void spareSpaceIsGivenBack() throws IOException {
    open(directory.resolve("s"), SMALL);
    long length = Files.size(directory.resolve("s/main.ring"));
    for (int size : new int[] {8 << 20, SMALL}) {
      Rewrite resize = log.rewrites().resize(size);
      for (int steps = 0; !resize.advance(); steps++) {
        assertThat(steps).isLessThan(100);
      }
    }

    assertThat(Files.size(directory.resolve("s/main.ring"))).isEqualTo(length);
  }

  @Test
  void usersClearsAreMergedAndLetAResizeGoFirst() {
    open(directory.resolve("s"), SMALL);
    write(7, 1, 100);
    write(8, 1, 100);
    log.rewrites().clear(7);
    Rewrite waiting = log.rewrites().clear(8);
    Rewrite resize = log.rewrites().resize(2 * SMALL);

    assertThat(log.rewrites().clear(8)).isSameAs(waiting);
    for (int steps = 0; !resize.advance(); steps++) {
      assertThat(steps).isLessThan(100);
    }
    assertThat(List.of(held("7/"), held("8/"))).containsExactly(0L, 100L);
  }
}
