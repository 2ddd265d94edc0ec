package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.junit.jupiter.api.Test;

/** logcat and log on a live device. */
class LogcatDeviceTest {
  /** Runs a script beside a new mount, and shows its directory as DIR. */
  private static String output(Engine engine, String script, Object... options) {
    try (Mount mount = Mount.on(engine, options)) {
      Result result = mount.shell(script).in(mount.scratch("")).run();
      assertThat(result.err()).isEmpty();
      return result.succeeded().replace(mount.dir().toString(), "DIR");
    }
  }

  @OnBothEngines
  void mergesByTimeWithBannersAndDividers(Engine engine) {
    String script =
        """
        log -b system 1; log 2; log -b apps 3; log -b system 4; log -t RILJ 5
        logcat -d -v raw; logcat -d -v raw -D -b apps,system; logcat -b all -t 1 -v raw
        """;
    assertThat(output(engine, script, "--log", "apps"))
        .isEqualTo(
            """
            --------- beginning of DIR/system
            1
            --------- beginning of DIR/main
            2
            4
            --------- beginning of DIR/system
            1
            --------- beginning of DIR/apps
            3
            --------- switch to DIR/system
            4
            --------- beginning of DIR/radio
            5
            """);
  }

  @OnBothEngines
  void sizesClearsAndThenDumpsNothing(Engine engine) {
    String script = "printf %4000s | log; logcat -g; logcat -c; logcat -d; logcat -g -b main";
    String line =
        "DIR/%s: ring buffer is 64Kb (%dKb consumed), max entry is 4096b, max payload is 4076b\n";
    assertThat(output(engine, script))
        .isEqualTo(
            line.formatted("main", 3) + line.formatted("system", 0) + line.formatted("main", 0));
  }

  @OnBothEngines
  void absentDefaultLogIsSkipped(Engine engine) {
    String script =
        """
        log one; log -b system two; mkdir a b; ln -s $ALOGFS_DIR/main a; ln -s $ALOGFS_DIR/system b
        logcat --dir a -d -v raw; logcat --dir b -d -v raw
        """;
    assertThat(output(engine, script)).isEqualTo("one\ntwo\n");
  }

  @Test
  void absentNamedLogIsWarnedOfUnlessAllAre() {
    try (Mount mount = Mount.on(Engine.DIRECT)) {
      Result result = mount.shell("log one; logcat -d -v raw -b main -b none").run();
      assertThat(result.succeeded()).isEqualTo("one\n");
      assertThat(result.err()).contains("no log 'none'");
      mount.shell("logcat -d -b none,other").run().failedWith("Unable to open log device");
    }
  }

  @Test
  void monotonicTimeIsTheKernels() {
    long before = System.nanoTime();
    String line = output(Engine.DIRECT, "log one; logcat -d -b main -v monotonic");
    assertThat(Double.parseDouble(line.strip().split(" ", -1)[0]) * 1e9)
        .isBetween((double) before, (double) System.nanoTime());
  }

  @OnBothEngines
  void capturesByCatAndByBinaryReadBack(Engine engine) {
    String script =
        """
        log one; echo hello > $ALOGFS_DIR/main
        logcat -d -B | logcat --input - -v tag
        logcat -d -B -v uid > v2; logcat --input v2 --uid 0 -m 1 -v raw
        dd if=$ALOGFS_DIR/main bs=5k count=2 status=none | cmp - <(logcat -d -B)
        """;
    assertThat(output(engine, script, "--abi", "2"))
        .isEqualTo("I/log     : one\nI/untagged: hello\none\n");
  }

  @OnBothEngines
  void followsUntilTheDeviceGoes(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      mount.shell("log old; log recent").run().succeeded();
      try (Running logcat = mount.shell("exec logcat -T 1 -v raw").start()) {
        logcat.awaitOutput("recent");
        mount.shell("log -b system new").run().succeeded();
        logcat.awaitOutput("new\n");
        mount.unmount();
        logcat.finish().failedWith("Unable to read log device", "alogfs mount");
        assertThat(logcat.out()).doesNotContain("old");
      }
    }
  }

  @OnBothEngines
  void followingKeepsTheOrderAcrossLogs(Engine engine) {
    String script =
        """
        log ready; logcat -v raw -m 2001 > out & until test -s out; do sleep 0.01; done
        exec 3> $ALOGFS_DIR/main 4> $ALOGFS_DIR/system
        for n in {1..2000}; do printf $n >&$((3 + n % 2)); done
        wait; grep '^[0-9]' out | diff - <(seq 2000) && echo ordered
        """;
    assertThat(output(engine, script)).isEqualTo("ordered\n");
  }

  @OnBothEngines
  void closedPipeEndsItQuietlyWithNoFurtherEntry(Engine engine) {
    assertThat(output(engine, "log one; logcat -b main -v raw | head -n 1")).isEqualTo("one\n");
  }

  @OnBothEngines
  void dumpEndsWhileWritersFlood(Engine engine) {
    String script =
        """
        for _ in 1 2 3; do log < <(yes flood) & writers+=($!); done
        until (($(logctl len main) > 60000)); do sleep 0.01; done
        logcat -b main -d -v raw | uniq; kill ${writers[@]}
        """;
    assertThat(output(engine, script)).isEqualTo("flood\n");
  }

  @OnBothEngines
  void followsAProgramAcrossRestarts(Engine engine) {
    String script =
        """
        cp "$BASH" a-program-with-a-long-name; : > out
        logcat -b main -v raw -m 2 --process a-program-with-a-long-name > out &
        for run in 1 2; do
          echo stranger > $ALOGFS_DIR/main
          ./a-program-with-a-long-name -c "echo run $run > $ALOGFS_DIR/main
            until grep -q $run out; do sleep 0.01; done"
        done
        wait; cat out
        """;
    assertThat(output(engine, script)).isEqualTo("run 1\nrun 2\n");
  }

  @Test
  void processIsTheGuestUnderQemu() {
    String script =
        """
        cp "$BASH" guest; : > out; qemu=qemu-$(uname -m)-static
        logcat -b main -v raw -m 1 --process guest > out &
        $qemu -E A=b ./guest -c "echo hello > $ALOGFS_DIR/main
          until test -s out; do sleep 0.01; done; logcat -b main -d --process $qemu; true"
        wait; cat out
        """;
    assertThat(output(Engine.DIRECT, script)).isEqualTo("hello\n");
  }

  @Test
  void processTrustsOnlyThePidsOfItsOwnNamespace() {
    try (Mount mount = Mount.on(Engine.DIRECT)) {
      mount
          .shell("unshare -mpf logcat -d --process init")
          .run()
          .failedWith("--process takes names from /proc", "--mount-proc");
      mount
          .shell("unshare -mpf --mount-proc logcat -d --process init")
          .run()
          .failedWith("server's pid namespace");
    }
  }

  @OnBothEngines
  void uidsNeedAbi2(Engine engine) {
    String script =
        """
        log root; setpriv --reuid 4242 log user
        logcat -b main -d --uid 4242 -v uid | sed 's/: *[0-9]*)/:PID)/'
        """;
    assertThat(output(engine, script, "--abi", "2")).isEqualTo("I/log     ( 4242:PID): user\n");
    try (Mount mount = Mount.on(engine)) {
      mount.shell("logcat -d --uid 0").run().failedWith("--abi 2");
    }
  }

  @OnBothEngines
  void logTakesWordsOrLinesAndSplitsBetweenCharacters(Engine engine) {
    String script =
        """
        log -p w -t Tag two words -x; printf 'a\\r\\nb' | log -p E
        logcat -b main -d -v tag; logcat -c
        text=$(printf '中%.0s' {1..2000}); log "$text"; log <<< "$text"
        logcat -d -v json | jq '.message | select(test("^中+$")) | length' | xargs
        """;
    assertThat(output(engine, script))
        .isEqualTo("W/Tag     : two words -x\nE/log     : a\nE/log     : b\n1356 644 1356 644\n");
  }

  @OnBothEngines
  void logOnAPipeOutlivesARemount(Engine engine) {
    String script =
        """
        { echo early; logcat -b main -m 1 > /dev/null; alogfs unmount; alogfs mount; echo late; } | log
        logcat -b main -d -v raw
        """;
    assertThat(output(engine, script)).isEqualTo("late\n");
  }

  @Test
  void missingDeviceFailsLoudly() {
    try (Mount mount = new Mount(Engine.DIRECT)) {
      Result result = mount.shell("logcat -d").run();
      assertThat(result.status()).isEqualTo(1);
      result.failedWith(
          "Unable to open log device '" + mount.node("main") + "': No such file or directory\n",
          "alogfs mount");
      mount.shell("log hello").run().failedWith("No such file", "alogfs mount");
      mount.shell("log -p x hello").run().failedWith("not a priority");
      mount.shell("mkdir $ALOGFS_DIR; : > $ALOGFS_DIR/main; log hi").run().failedWith("not a log");
      mount.shell("logcat -d").run().failedWith("not a log");
      assertThat(mount.node("main")).isEmptyFile();
    }
  }
}
