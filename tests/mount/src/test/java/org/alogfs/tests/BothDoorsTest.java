package org.alogfs.tests;

import static org.alogfs.tests.harness.Content.sentBy;
import static org.alogfs.tests.harness.LogId.CRASH;
import static org.alogfs.tests.harness.LogId.MAIN;
import static org.alogfs.tests.harness.LogId.SYSTEM;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Content;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.LogId;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.ServerPlan;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** One set of logs behind the nodes and the sockets. */
class BothDoorsTest {
  @AutoClose private final Host host = new Host();

  @Quick
  @OnBothEngines
  void whatIsWrittenThroughEitherIsReadAtOnceThroughBothInOrder(Engine engine) {
    Server server = host.mount().withSockets().on(engine).start();

    // Each of its many calls waits for the server, which is slow on a busy machine.
    Result check = server.logd().command("doors", 4000).start().finish(Duration.ofMinutes(5));

    assertThat(check.succeeded()).isEqualTo("in order\n");
  }

  @OnBothEngines
  void eachDoorWakesTheOthersReaders(Engine engine) {
    Server server = host.mount().withSockets().on(engine).start();
    Running nodeReader = server.command("cat", server.node("crash")).start();
    Running socketReader = server.logd().stream("stream lids=" + CRASH.number());
    Await.untilAsserted(() -> assertThat(server.status().log("crash").readers()).hasSize(2));

    server.logd().send(CRASH, "sent");
    nodeReader.awaitOutput("sent");
    server.write("crash", "\4T\0written\0");
    socketReader.awaitOutput("written");

    assertThat(Entry.parse(socketReader.outBytes()))
        .map(Content::of)
        .containsExactly(sentBy(0, CRASH, "sent"), sentBy(0, CRASH, "written"));
    assertThat(server.command("ls", server.dir()).lines())
        .as("the nodes")
        .containsExactly("crash", "events", "main", "radio", "system");
  }

  @Test
  void abi1KeepsUidsAndOrderInAStoreAndCountsAsTheDriver() {
    ServerPlan plan = host.mount("--store", "store").withSockets();
    Server first = plan.start();
    first.asUser(7).write("system", "\4T\0a\0");
    first.asUser(8).logd().send("b");
    first.asUser(9).logd().sendEvent(LogId.STATS, 42, 1);
    first.asUser(7).logd().send(SYSTEM, "c");

    assertThat(first.logd().ask("setLogSize 3 100001")).isEqualTo("success");
    assertThat(first.run("logctl", "len", "system"))
        .as("the bytes of two entries with ABI 1's headers")
        .isEqualTo("50\n");
    assertThat(first.run("logctl", "size", "system")).as("the ring's size").isEqualTo("131072\n");

    first.endBy("KILL");
    assertThat(first.command("logctl", "size", "main").run().status())
        .as("the status of logctl on the dead mount")
        .isNotZero();
    Server second = plan.start();

    assertThat(second.logd().contents())
        .containsExactly(
            sentBy(7, SYSTEM, "a"),
            sentBy(8, MAIN, "b"),
            new Content.Event(LogId.STATS, 9, 42, "1"),
            sentBy(7, SYSTEM, "c"));
    assertThat(second.logd().ask("getLogSize 3")).as("the size asked for").isEqualTo("100001");
  }

  @OnBothEngines
  void mountWithoutSocketsTakesCommandsWithTheOpenersRights(Engine engine) {
    Server server = host.mount("--log", "apps").on(engine).start();

    assertThat(askCommandNode(server, "setLogSize @apps 131072")).isEqualTo("success\0");
    assertThat(server.run("logctl", "size", "apps")).as("the new size").isEqualTo("131072\n");
    assertThat(askCommandNode(server.asUser(7), "setLogSize 0 131072"))
        .as("the reply to an ordinary user")
        .isEqualTo("Permission Denied\0");
    assertThat(askCommandNode(server, "getLogSize " + LogId.STATS.number()))
        .as("the reply about a log that only the sockets have")
        .isEqualTo("Range Error\0");
  }

  private static String askCommandNode(Client client, String request) {
    return client.run(Scripts.path("ask-command-node"), request);
  }
}
