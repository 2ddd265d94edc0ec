package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoreTest {
  /** A store whose main holds the entries one, two and three. */
  private static final String WITH_STORE =
      """
      export ALOGFS_DIR=m
      alogfs mount --store s; log one; log two; log three; alogfs unmount
      overwrite() { printf "$2" | dd of=s/main.ring bs=1 seek=$1 conv=notrunc status=none; }
      """;

  @OnBothEngines
  void nothingAcknowledgedIsLostInFiftyKills(Engine engine) {
    Path client = Clients.build("clients/kill_round.c");
    Random random = new Random(50);
    try (Mount mount = new Mount(engine)) {
      Object[] options = {"--store", mount.scratch("store")};
      mount.mount(options);
      for (int round = 0; round < 50; round++) {
        // Some rounds end before the ring wraps, and some after many laps.
        int microseconds = random.nextInt(random.nextBoolean() ? 5_000 : 100_000);
        String last =
            mount.command(client, "write", mount.serverPid(), microseconds).run().succeeded();
        Await.until(() -> !mount.isServerRunning(), () -> "the server to die");
        mount.mount(options);
        assertThat(
                Long.parseLong(mount.command(client, "check", last.split(" ")).run().succeeded()))
            .isPositive();
      }
    }
  }

  /** Made by the first release, and never to be made again: it is what users have on disk. */
  @OnBothEngines
  void sampleOfFormatVersion1StillOpens(Engine engine) {
    Path sample = Tree.CHECKOUT.resolve("tests/samples/store-v1");
    String script =
        """
        export ALOGFS_DIR=m
        mkdir s; cp "$1"/*.ring s
        alogfs mount --engine $engine --store s --abi 2 --size 16K
        logcat -b main,system -d -v threadtime,uid,nsec,year,UTC | diff - "$1/expected.txt"
        alogfs status --json | jq -c '.logs[0] | [.written, .overwritten]'
        alogfs unmount
        """;
    assertThat(Namespace.run(engine, script, sample).succeeded()).isEqualTo("[60,14]\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          true                          => --size 128K => another size (--size main=64K) => one two three
          true                          => --abi 2     => another ABI (--abi 1)          => one two three
          overwrite 182 X               => --abi 1     => entry 2 fails its checksum     => one three
          overwrite 0 garbage           => --abi 2     => no valid header                => one two three
          overwrite 64 garbage          => --abi 1     => head and tail                  => one two three
          truncate -s 200 s/main.ring   => --abi 1     => 200 bytes instead of           => one two
          """)
  void unfitStoreIsRefusedUntouchedAndCanBeSalvaged(
      String damage, String options, String cause, String kept) {
    String script =
        """
        cp -a s before
        ! alogfs mount --store s $1 || exit 1
        diff -r s before
        alogfs mount --store s $1 --salvage
        logcat -b main -d -v raw | xargs; alogfs unmount
        cmp s/main.ring.old1 before/main.ring
        alogfs mount --store s $1; alogfs unmount
        """;
    Result result = Namespace.run(Engine.DIRECT, WITH_STORE + damage + "\n" + script, options);
    assertThat(result.succeeded()).isEqualTo(kept + "\n");
    assertThat(result.err()).contains(cause, "Nothing was changed", "--salvage", "Salvaged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          alogfs mount other --store s                           => in use
          mv s/main.ring target; ln -s ../target s/main.ring     => symbolic link
          rm s/lock; ln -s ../target s/lock                      => symbolic link
          ln s/main.ring target                                  => hard links
          rm s/main.ring; mkfifo s/main.ring                     => not a regular file
          chown 4242 s/main.ring                                 => another user
          head='ALOGRING\\3\\0\\0\\0\\1\\0\\0\\0\\0\\0\\1\\0'; overwrite 0 $head; printf $head | gzip | tail -c 8 | dd of=s/main.ring bs=4 count=1 seek=5 conv=notrunc => format version 3
          """)
  void someStoresAreRefusedEvenWithSalvage(String setup, String cause) {
    Namespace.run(Engine.DIRECT, WITH_STORE + setup + "\nalogfs mount --store s --salvage")
        .failedWith(cause, "another --store");
  }

  @Test
  void fullDiskIsAnErrorAtMountTimeAndNotLater() {
    String script =
        """
        export ALOGFS_DIR=m
        mkdir disk; mount -t tmpfs -o size=1500k disk disk
        ! alogfs mount --store disk/s --size 512K || exit 1
        ls disk/s
        alogfs mount --store disk/s
        cat /dev/zero > disk/filler || true
        seq 20000 | log; logcat -b main -t 1 -v raw; alogfs unmount
        """;
    Result result = Namespace.run(Engine.DIRECT, script);
    assertThat(result.succeeded()).isEqualTo("lock\n20000\n");
    assertThat(result.err()).contains("cannot reserve", "No space left", "smaller --size");
  }

  @Test
  void salvageThatWasKilledBetweenItsRenamesIsFinished() {
    String script =
        """
        cp s/main.ring s/main.ring.old1; mv s/main.ring s/main.ring.new
        alogfs mount --store s; logcat -b main -d -v raw | xargs; alogfs unmount
        """;
    assertThat(Namespace.run(Engine.DIRECT, WITH_STORE + script).succeeded())
        .isEqualTo("one two three\n");
  }

  @Test
  void filesArePrivateWhateverTheUmask() {
    String script = "umask 0\n" + WITH_STORE + "stat -c %a s s/* | uniq";
    assertThat(Namespace.run(Engine.DIRECT, script).succeeded()).isEqualTo("700\n600\n");
  }
}
