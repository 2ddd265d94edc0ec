package org.alogfs.tests;

import static org.alogfs.tests.harness.Content.sentBy;
import static org.alogfs.tests.harness.LogId.MAIN;
import static org.alogfs.tests.harness.LogId.RADIO;
import static org.alogfs.tests.harness.LogId.SECURITY;
import static org.alogfs.tests.harness.LogId.SYSTEM;
import static org.alogfs.tests.harness.Logd.TAG;
import static org.alogfs.tests.harness.Priority.INFO;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Content;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.Logd;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Who may do what through the sockets. */
class SocketRightsTest {
  private static final int AID_SYSTEM = 1000;
  private static final int AID_LOG = 1007;
  private static final int AID_LOGD = 1036;

  /** A user's gid is the same number as the uid, so the user of this number is in the group. */
  private static final int GROUP = 5000;

  @AutoClose private final Host host = new Host();

  @Quick
  @Test
  void androidsIdsAreOrdinaryPeopleUnlessAskedFor() {
    Server server = host.mount("--group", GROUP).withSockets().start();
    server.asUser(AID_LOGD).logd().send("secret");

    for (int uid : List.of(AID_SYSTEM, AID_LOG)) {
      Logd ordinary = server.asUser(uid).logd();
      assertThat(ordinary.contents()).as("what %d reads", uid).isEmpty();
      assertThat(ordinary.ask("reinit")).as("reinit by %d", uid).isEqualTo("Permission Denied");
      assertThat(ordinary.ask("getLogSizeUsed 0")).as("the bytes that %d sees", uid).isEqualTo("0");
    }

    Logd member = server.asUser(GROUP).logd();
    assertThat(member.contents())
        .as("what a member reads")
        .containsExactly(sentBy(AID_LOGD, "secret"));
    assertThat(member.ask("reinit")).as("reinit by a member").isEqualTo("success");
    assertThat(member.ask("getLogSizeUsed 0")).as("the bytes that a member sees").isEqualTo("10");
    assertThat(server.asUser(7).inGroups("9," + GROUP).logd().contents())
        .as("what a supplementary member reads")
        .containsExactly(sentBy(AID_LOGD, "secret"));

    Logd system = server.asUser(AID_SYSTEM).logd();
    system.ask("clear 0");
    assertThat(system.ask("getStatistics 0"))
        .as("an ordinary user's statistics")
        .containsPattern("(?m)^Total +0/0 +0/0 *$")
        .containsPattern("(?m)^Now +0/0 +0/0 *$")
        .doesNotContain("\n" + AID_LOGD);
    assertThat(server.status().log("main").entries()).as("entries after their clear").isEqualTo(1);
  }

  @Test
  void socketsAreNoWayAroundTheMode() {
    Server server = host.mount("--mode", "0620", "--group", GROUP).withSockets().start();
    Logd stranger = server.asUser(7).logd();
    Logd member = server.asUser(GROUP).logd();

    stranger
        .command("send", MAIN.number(), INFO.number(), TAG, "stranger")
        .run()
        .failedWith("logdw: Permission denied");
    server.asUser(7).inGroups("" + GROUP).logd().send("member");
    assertThat(member.contents()).as("what a member reads, who may only write").isEmpty();

    host.run("chmod", "600", server.node("radio"));
    member.send(RADIO, "refused");
    member.send(SYSTEM, "allowed");

    assertThat(server.logd().contents())
        .containsExactly(sentBy(7, "member"), sentBy(GROUP, SYSTEM, "allowed"));
    assertThat(server.status().count("logd.refused")).as("datagrams refused").isEqualTo(1);
  }

  @Test
  void securityLogIsOffUntilAskedForAndThenOnlyTheSystemUsers() {
    int whileOff = 1;
    int fromRoot = 2;
    int fromOrdinaryUser = 3;
    Server server = host.mount("--android-ids").withSockets().start();

    server.logd().sendEvent(SECURITY, whileOff, 0);
    server.setprop("persist.logd.security", "TRUE");
    assertThat(server.run(Headers.OURS.build("liblog.c"), "security"))
        .as("liblog's __android_log_security")
        .isEqualTo("1\n");
    server.logd().sendEvent(SECURITY, fromRoot, 0);
    server.asUser(7).logd().sendEvent(SECURITY, fromOrdinaryUser, 0);

    assertThat(server.logd().contents()).as("what root reads").isEmpty();
    assertThat(server.asUser(AID_LOG).logd().contents()).as("what the log user reads").isEmpty();
    assertThat(server.asUser(AID_SYSTEM).logd().contents())
        .as("what the system user reads")
        .containsExactly(new Content.Event(SECURITY, 0, fromRoot, "0"));
  }

  @Test
  void onlyThePrivilegedSetPropertiesAndOnlyTheOwnerEndsTheServer() {
    Server server = host.logd("--group", GROUP).start();
    Client stranger = server.asUser(7);
    Client member = server.asUser(GROUP);

    stranger
        .command("alogfs", "setprop", "a.b", "c")
        .run()
        .failedWith("cannot set a.b: Permission denied");
    member.setprop("a.b", "d");
    assertThat(stranger.run("alogfs", "getprop", "a.b")).isEqualTo("d\n");

    member.command("alogfs", "unmount").run().failedWith("another user");
    server.unmount();
  }

  /** So many entries that no call skips them in one step. */
  @OnBothEngines
  void usersCallsFindTheirEntryBehindManyOthers(Engine engine) {
    Server server = host.mount("--abi", 2, "--size", "main=8M").withSockets().on(engine).start();
    Client writer = server.asUser(7);
    Client newcomer = server.asUser(8);
    server.logd().sendNumbered("other", 100_000);
    writer.logd().send("own");
    server.logd().sendNumbered("other", 50_000);

    assertThat(writer.run("logctl", "next", "main"))
        .as("the next entry's length")
        .isEqualTo("27\n");
    assertThat(logcat(writer)).as("the writer's logcat").containsExactly("own");
    assertThat(logcat(newcomer)).as("the newcomer's logcat").isEmpty();
    assertThat(isReadable(writer)).as("main is readable for the writer").isTrue();
    assertThat(isReadable(newcomer)).as("main is readable for the newcomer").isFalse();

    Running blockedRead = newcomer.command("cat", server.node("main")).start();
    newcomer.logd().send("late");
    blockedRead.awaitOutput("late");

    assertThat(writer.logd().contents("dumpAndClose tail=5")).containsExactly(sentBy(7, "own"));
    assertThat(writer.logd().ask("clear 0")).isEqualTo("success");
    assertThat(server.status().log("main").entries())
        .as("entries after the writer's clear")
        .isEqualTo(150_001);
  }

  private static List<String> logcat(Client client) {
    return client.command("logcat", "-b", "main", "-d", "-v", "raw").lines();
  }

  private static boolean isReadable(Client client) {
    return Boolean.parseBoolean(
        client.run(Scripts.path("is-readable"), client.node("main")).strip());
  }

  @Test
  void descriptorsAreRefusedWhereTheKernelCanAndAreNeverKept() {
    Server server = host.mount().withSockets().start();
    HostProcess jvm = server.jvm();
    List<String> descriptorsBefore = jvm.descriptors();

    List<String> results = server.asUser(7).logd().command("pass").lines();

    assertThat(results.get(0)).as("SO_PASSRIGHTS").isIn("kernel=0", "kernel=ENOPROTOOPT");
    String expected = results.get(0).equals("kernel=0") ? "EPERM" : "1";
    assertThat(results.subList(1, results.size()))
        .as("the result of sending a descriptor to each socket")
        .containsExactly("logdw=" + expected, "logdr=" + expected, "logd=" + expected);
    // Not a count: the server's warm-up closes descriptors meanwhile, which could hide a leak.
    Await.untilAsserted(
        () -> assertThat(jvm.descriptors()).as("descriptors").isSubsetOf(descriptorsBefore));
  }
}
