package org.alogfs.tests;

import static java.util.stream.Collectors.toSet;
import static org.alogfs.tests.harness.Content.sentBy;
import static org.alogfs.tests.harness.LogId.MAIN;
import static org.alogfs.tests.harness.Logd.TAG;
import static org.alogfs.tests.harness.Priority.INFO;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.IntStream;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Content;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Logd;
import org.alogfs.tests.harness.NodeReader;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Status;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** logd's commands that rewrite a log while it is in use. */
class ResizeAndPruneTest {
  private static final int QUIET_USER = 7;
  private static final int NOISY_USER = 8;

  @AutoClose private final Host host = new Host();

  @OnBothEngines
  void resizingKeepsEntriesAndTheReadersPlaces(Engine engine) {
    Server server = host.mount().withSockets().on(engine).start();
    server.logd().sendNumbered("", 3);
    NodeReader reader = server.openReader("main");
    assertThat(reader.next().message()).as("the first entry").isEqualTo("1");

    assertThat(server.logd().ask("setLogSize 0 1048576")).isEqualTo("success");
    assertThat(reader.next().message()).as("the next after growing").isEqualTo("2");
    Await.untilAsserted(
        () ->
            assertThat(server.run("stat", "-c", "%s", server.node("main")))
                .as("the node's size")
                .isEqualTo("1048576\n"));

    assertThat(server.asUser(7).logd().ask("clear 0")).isEqualTo("success");
    assertThat(server.logd().ask("setLogSize 0 65536")).isEqualTo("success");
    assertThat(reader.next().message())
        .as("the next after another user's clear, and shrinking")
        .isEqualTo("3");
  }

  @Quick
  @Test
  void prunedEntriesAreCountedAndLeaveNoChatter() {
    Server server = host.mount().withSockets().start();
    Logd quiet = server.asUser(QUIET_USER).logd();
    Logd noisy = server.asUser(NOISY_USER).logd();
    quiet.send("quiet");
    noisy.sendNumbered("noisy", 5000);
    assertThat(quiet.contents()).as("the quiet user's entries, without rules").isEmpty();

    assertThat(server.logd().ask("clear 0")).isEqualTo("success");
    assertThat(server.logd().ask("setPruneList ~!")).isEqualTo("success");
    quiet.send("quiet");
    noisy.sendNumbered("noisy", 5000);

    Set<Content> flood =
        IntStream.rangeClosed(1, 5000)
            .mapToObj(n -> sentBy(NOISY_USER, "noisy" + n))
            .collect(toSet());
    assertThat(server.logd().contents())
        .filteredOn(entry -> !flood.contains(entry))
        .as("the entries beside the flood")
        .containsExactly(sentBy(QUIET_USER, "quiet"));

    Status.Log main = server.status().log("main");
    long gone = 5001 - main.entries();
    assertThat(main.pruned()).as("pruned").isEqualTo(gone);
    assertThat(server.statusJson().get(".logs[0].pruned")).isEqualTo("" + gone);
    assertThat(server.run("alogfs", "status")).containsOnlyOnce("prune rules: main " + gone);
    assertThat(server.logd().ask("getStatistics 0").lines())
        .filteredOn(line -> line.matches(NOISY_USER + " +\\d+ +\\d+"))
        .as("the noisy user's line of the statistics")
        .singleElement()
        .asString()
        .endsWith(" " + gone);
  }

  /** Before each request the server empties logdw's queue, so the flood comes in large batches. */
  @Test
  void keepRuleHoldsWhileReadsHurryAFloodIn() {
    Server server = host.mount("--size", "main=8M").withSockets().start();
    Logd quiet = server.asUser(QUIET_USER).logd();
    assertThat(server.logd().ask("setPruneList " + QUIET_USER)).isEqualTo("success");
    quiet.send("kept");

    server
        .logd()
        .command("send", MAIN.number(), INFO.number(), TAG, "0".repeat(500), 60_000)
        .under(Scripts.path("with-constant-requests"), server.node("main"))
        .output();

    assertThat(quiet.contents()).containsExactly(sentBy(QUIET_USER, "kept"));
    Status.Log main = server.status().log("main");
    assertThat(main.overwritten()).as("overwritten").isZero();
    assertThat(main.pruned()).as("pruned").isPositive();
  }

  @Test
  void rewriteOnAFullDiskFailsCleanlyAndLosesNothing() {
    host.run("mkdir", "disk");
    host.run("mount", "-t", "tmpfs", "-o", "size=4m", "disk", "disk");
    Server server = host.mount("--store", "disk/store").withSockets().start();
    Logd logd = server.logd();
    logd.send("kept");
    host.command("dd", "if=/dev/zero", "of=disk/filler", "bs=64K").run().failedWith("No space");

    assertThat(logd.ask("setLogSize 0 1048576")).endsWith("No space left on device");
    assertThat(logd.ask("getLogSize 0")).as("the size after that").isEqualTo("65536");
    assertThat(logd.ask("setPruneList 5")).isEqualTo("success");
    assertThat(logd.contents()).containsExactly(sentBy(0, "kept"));

    logd.sendNumbered("", 9000);
    assertThat(logd.contents("dumpAndClose tail=1")).containsExactly(sentBy(0, "9000"));
    assertThat(server.statusJson().get(".last_error")).contains("cannot prune main");
  }
}
