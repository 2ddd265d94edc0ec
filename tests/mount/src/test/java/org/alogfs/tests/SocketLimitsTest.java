package org.alogfs.tests;

import static org.alogfs.tests.harness.Content.sentBy;
import static org.alogfs.tests.harness.LogId.EVENTS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.Json;
import org.alogfs.tests.harness.Logd;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.StartsFirst;
import org.alogfs.tests.harness.Status;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Clients of the sockets that are rude, many, fast or slow. */
@StartsFirst
class SocketLimitsTest {
  @AutoClose private final Host host = new Host();

  @Test
  void rudeClientsHoldUpNobody() {
    Server server = host.mount().withSockets().start();
    Logd user = server.asUser(7).logd();
    user.command("rude").start().awaitOutput("done");

    user.sendNumbered("", 20_000);

    assertThat(server.logd().contents("dumpAndClose tail=1")).containsExactly(sentBy(7, "20000"));
    assertThat(user.ask("getLogSize 0")).isEqualTo("65536");
    Status status = server.status();
    assertThat(status.count("logd.malformed")).as("malformed datagrams").isEqualTo(3);
    assertThat(status.faults()).as("faults").isZero();
  }

  @Test
  void oneUserHoldsThousandsOfStreamsButNotAllAndTakesNoThread() {
    int quota = 4096;
    List<String> manyDescriptors = List.of("prlimit", "--nofile=16000");
    Server server = host.mount().withSockets().under(manyDescriptors).start();
    Client greedy = server.asUser(7);
    HostProcess jvm = server.jvm();
    List<String> threadsBefore = jvm.threadIds();

    Running holder = greedy.logd().command("hold", quota + 4).under(manyDescriptors).start();
    holder.awaitOutput("holding");

    Await.untilAsserted(
        () ->
            assertThat(server.status().log("main").readers().size())
                .as("readers")
                .isEqualTo(quota));
    Json status = greedy.statusJson();
    assertThat(status.get(".logs[0].readers | length")).as("readers listed").isEqualTo("128");
    assertThat(status.get(".logs[0].hidden_readers")).as("readers hidden").isEqualTo("3968");

    Logd other = server.asUser(8).logd();
    other.send("other");
    assertThat(other.contents()).containsExactly(sentBy(8, "other"));
    // Not a count: the server's warm-up thread ends meanwhile, which could hide a new one.
    Await.untilAsserted(() -> assertThat(jvm.threadIds()).as("threads").isSubsetOf(threadsBefore));

    greedy.logd().send("own");
    assertThat(holder.finish().succeeded()).endsWith("\n" + quota + " served\n");
  }

  @Quick
  @Test
  void burstIsQueuedWhateverTheHostsSettingAndLossesAreCounted() {
    int lossReportTag = 1006;
    String settingBefore = hostsQueueLength();
    Server server = host.mount().withSockets().start();
    HostProcess jvm = server.jvm();

    jvm.stop();
    assertThat(server.logd().command("burst", 250).output()).isEqualTo("0 refused\n");
    jvm.resume();
    server.logd().sendEvent(EVENTS, lossReportTag, 5);
    server.logd().sendEvent(EVENTS, lossReportTag, 7);

    Status status = server.status();
    assertThat(status.log("main").entries()).as("entries").isEqualTo(250);
    assertThat(status.count("logd.writers_lost")).as("losses reported").isEqualTo(5 + 7);
    assertThat(hostsQueueLength()).as("the host's setting").isEqualTo(settingBefore);
  }

  private String hostsQueueLength() {
    return host.run("cat", "/proc/sys/net/unix/max_dgram_qlen");
  }

  /** Both readers take 35 s, to outlast the server's timeout, but next to no CPU time. */
  @Test
  void readerThatTakesNothingIsCutOffAndOneThatTakesALittleIsNot() {
    Logd logd = host.mount("--size", "1M").withSockets().start().logd();
    logd.sendNumbered("", 3000);

    Running idle = logd.command("sip", 0).start();
    Running slow = logd.command("sip", 1).start();

    assertThat(entriesTaken(slow)).as("entries for the slow reader").isEqualTo(3000);
    assertThat(entriesTaken(idle)).as("entries for the idle reader").isLessThan(3000);
  }

  private static int entriesTaken(Running reader) {
    return Integer.parseInt(reader.finish().succeeded().strip());
  }
}
