package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.alogfs.tests.harness.Answers;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Dialogue;
import org.alogfs.tests.harness.Door;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.ServerPlan;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * liblog sends where a mount has sockets, and nothing but speed may show it. The client tells of
 * each entry whether it was "sent" to the socket or "written" to the node.
 */
class FastPathTest {
  /** How long a server stays stopped. A busy machine weakens these tests, but cannot fail them. */
  private static final long STOP_MILLIS = 300;

  /** liblog's descriptors are far above this, and the client's own below it. */
  private static final int FIRST_DESCRIPTOR = 256;

  @AutoClose private final Host host = new Host();

  private static Path client() {
    return Clients.build(
        "clients/liblog_sent.c",
        Tree.BUILT.resolve("lib/liblog.a").toString(),
        "-Wl,--wrap=send,--wrap=sendmsg,--wrap=getresuid");
  }

  @Quick
  @OnBothEngines
  void entryIsTheNodesWhoeverWrites(Engine engine) {
    Server server = host.mount("--abi", 2, "--size", "256K").withSockets().on(engine).start();

    assertThat(Answers.of(server.command(client(), "identities")))
        .containsOnly(
            entry("first", "written"),
            entry("vfork", "written"),
            entry("main", "sent"),
            entry("thread", "sent"),
            entry("fork", "sent"),
            entry("clone", "written"),
            entry("euid", "sent"),
            entry("ruid", "sent"),
            entry("namespace", "written"),
            entry("dropped", "sent"),
            entry("settled", "sent"),
            entry("uid_checks", "0"));

    // Each writer logs under its own tag, once through liblog and once straight to the node.
    Map<String, List<Entry>> pairs =
        server.entries("main").stream().collect(Collectors.groupingBy(Entry::tag));
    assertThat(pairs.keySet()).as("the writers").hasSize(11);
    pairs.forEach(FastPathTest::assertAlike);
    assertThat(pairs.get("euid"))
        .as("with another effective uid")
        .extracting(Entry::uid)
        .containsOnly(USER);
    assertThat(pairs.get("ruid"))
        .as("with another real uid")
        .extracting(Entry::uid)
        .containsOnly(0);
  }

  private static void assertAlike(String writer, List<Entry> pair) {
    assertThat(pair).as("the entries of " + writer).hasSize(2);
    assertThat(pair.get(0))
        .as("liblog's entry beside the node's, for " + writer)
        .usingRecursiveComparison()
        .comparingOnlyFields("pid", "tid", "uid", "payload")
        .isEqualTo(pair.get(1));
  }

  @OnBothEngines
  void sentEntriesKeepTheirOrderWithTheNodesAndAreThereForTheNextRead(Engine engine) {
    Server server = host.mount().withSockets().on(engine).start();

    assertThat(Answers.of(server.command(client(), "order"))).containsOnly(entry("sent", "1999"));
  }

  @Test
  void writersWaitForAStoppedServerAndSignalsLoseNothing() throws InterruptedException {
    Server server = host.mount().withSockets().start();
    HostProcess jvm = server.jvm();
    Running flood = server.command(client(), "flood_under_signals").start();
    Await.until(() -> server.status().log("main").written() > 0, () -> "the flood to start");

    jvm.stop();
    Thread.sleep(STOP_MILLIS);
    jvm.resume();

    long made = Long.parseLong(flood.finish().succeeded().strip());
    assertThat(server.status().log("main").written()).as("entries written").isEqualTo(made);
  }

  @Test
  void nodesPermissionsHold() {
    Server server = host.mount().withSockets().start();
    Dialogue owner = new Dialogue(server.command(client(), "lines"));
    assertWrittenThenSent(owner, "a", "b");

    host.run("chmod", "600", server.node("main"));

    assertThat(owner.ask("c")).as("an entry after the chmod").isEqualTo("written");
    Dialogue stranger = new Dialogue(server.asUser(USER).command(client(), "lines"));
    assertThat(stranger.ask("d")).as("a stranger's first entry").isEqualTo("EACCES");
    assertThat(stranger.ask("e")).as("a stranger's second entry").isEqualTo("EACCES");
  }

  @Test
  void writerFollowsTheServerThroughEndsAndDeaths() {
    ServerPlan withSockets = host.mount().withSockets();
    Server server = withSockets.start();
    Dialogue writer = new Dialogue(server.command(client(), "lines"));
    assertWrittenThenSent(writer, "a", "b");

    server.unmount();
    assertThat(writer.ask("c")).as("an entry after the unmount").isEqualTo("ENOENT");

    server = host.mount().start();
    assertThat(writer.ask("d")).as("the first entry without sockets").isEqualTo("written");
    assertThat(writer.ask("e")).as("the second entry without sockets").isEqualTo("written");
    server.unmount();

    server = withSockets.start();
    assertWrittenThenSent(writer, "f", "g");

    server.endBy("KILL");
    assertThat(writer.ask("h")).as("an entry after the server's death").isEqualTo("ENOTCONN");

    server = withSockets.start();
    assertWrittenThenSent(writer, "i", "j");
    assertThat(server.messages("main")).containsExactly("i", "j");
    assertThat(host.list("/proc/" + writer.process().pid() + "/fd"))
        .filteredOn(descriptor -> Integer.parseInt(descriptor) >= FIRST_DESCRIPTOR)
        .as("liblog's descriptors: one node and one socket")
        .hasSize(2);
  }

  private static void assertWrittenThenSent(Dialogue writer, String first, String second) {
    assertThat(writer.ask(first)).as("the first entry, " + first).isEqualTo("written");
    assertThat(writer.ask(second)).as("the second entry, " + second).isEqualTo("sent");
  }

  @ParameterizedTest
  @CsvSource({"NODES_BESIDE_SOCKETS, written", "SOCKETS, sent"})
  void writtenMeansStored(Door door, String way) throws InterruptedException {
    Server server = door.start(host, "--store", "store");
    HostProcess jvm = server.jvm();
    Dialogue writer = new Dialogue(door.command(server, client(), "lines"));
    writer.ask("a");
    assertThat(writer.ask("b")).as("the way to a store").isEqualTo(way);

    stopEveryThread(jvm);
    writer.say("c");
    Thread.sleep(STOP_MILLIS);
    assertThat(writer.hasAnswer()).as("the call returned while the server was stopped").isFalse();
    jvm.resume();
    writer.awaitAnswerTo("c");

    // Nothing may be asked of the server in between, since that could make it store the entry.
    host.command("kill", "-s", "KILL", server.process().pid(), jvm.pid()).run();
    server.process().awaitEnd();
    jvm.awaitEnd();
    assertThat(host.mount("--store", "store").start().messages("main"))
        .containsExactly("a", "b", "c");
  }

  private void stopEveryThread(HostProcess process) {
    process.stop();
    Command states = host.command("ps", "-L", "-o", "state=", "-p", process.pid());
    Await.untilAsserted(
        () -> assertThat(states.lines()).as("the threads' states").containsOnly("T"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, USER})
  void runAlwaysHasSockets(int uid) {
    Command run = host.command("alogfs", "run", "--", client(), "lines").asUser(uid);

    assertThat(Answers.of(run.input("first second")))
        .containsOnly(entry("first", "written"), entry("second", "sent"));
  }
}
