package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.ServerPlan;
import org.alogfs.tests.harness.StartsFirst;
import org.alogfs.tests.harness.Status;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Logs that outlive their server. */
@StartsFirst
class StoreTest {
  @AutoClose private final Host host = new Host();

  @OnBothEngines
  void nothingAcknowledgedIsLostInFiftyKills(Engine engine) {
    Path client = Clients.build("clients/kill_round.c");
    Random random = new Random(50);
    ServerPlan plan = host.mount("--store", "store").on(engine);
    Server server = plan.start();

    for (int round = 1; round <= 50; round++) {
      // Some rounds end before the ring wraps, and some after many laps.
      int microseconds = random.nextInt(random.nextBoolean() ? 5_000 : 100_000);
      String lastAcknowledged = server.run(client, "write", server.process().pid(), microseconds);
      server.process().awaitEnd();

      server = plan.start();

      long checked = Long.parseLong(server.run(client, "check", lastAcknowledged.split(" ")));
      assertThat(checked).as("the entries found after kill " + round).isPositive();
    }
  }

  /** Made by the first release, and never to be made again: it is what users have on disk. */
  @Quick
  @OnBothEngines
  void sampleOfFormatVersion1StillOpens(Engine engine) {
    Path sample = Tree.CHECKOUT.resolve("tests/samples/store-v1");
    host.run("cp", "-r", sample, "store");

    Server server = host.mount("--store", "store", "--abi", 2, "--size", "16K").on(engine).start();

    Command logcat =
        server.command("logcat", "-b", "main,system", "-d", "-v", "threadtime,uid,nsec,year,UTC");
    // The expected dividers name the directory as "m".
    assertThat(logcat.env("ALOGFS_DIR", "m").output()).isEqualTo(host.read("store/expected.txt"));
    Status.Log main = server.status().log("main");
    assertThat(main.written()).as("written").isEqualTo(60);
    assertThat(main.overwritten()).as("overwritten").isEqualTo(14);
    server.unmount();
  }

  @Test
  void fullDiskIsAnErrorAtMountTimeAndNotLater() {
    host.run("mkdir", "disk");
    host.run("mount", "-t", "tmpfs", "-o", "size=1500k", "disk", "disk");

    Result tooLarge = host.mount("--store", "disk/store", "--size", "512K").command().run();
    tooLarge.failedWith("cannot reserve", "No space left", "smaller --size");
    assertThat(host.list("disk/store")).as("the files after the refusal").containsExactly("lock");

    Server server = host.mount("--store", "disk/store").start();
    host.command("cp", "/dev/zero", "disk/filler").run().failedWith("No space left");
    server.command("log").input(host.run("seq", 20_000)).output();
    assertThat(server.messages("main")).last().as("the newest entry").isEqualTo("20000");
    server.unmount();
  }

  @Test
  void filesArePrivateWhateverTheUmask() {
    Server server = host.mount("--store", "store").under(Scripts.path("with-umask"), 0).start();
    server.run("log", "one");
    server.unmount();

    assertThat(host.run("stat", "-c", "%a", "store")).as("the directory's mode").isEqualTo("700\n");
    assertThat(host.command("find", "store", "-mindepth", 1, "-printf", "%m\n").lines())
        .as("the files' modes")
        .containsOnly("600");
  }
}
