package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Answers;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Dialogue;
import org.alogfs.tests.harness.Door;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.JavaClients;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The libraries, log and logctl on a directory that has sockets and no nodes. */
class SocketClientsTest {
  @AutoClose private final Host host = new Host();

  private static Path liblog() {
    return Headers.OURS.build("liblog.c");
  }

  @ParameterizedTest
  @CsvSource({"SOCKETS, 4075, 4074, 1357, 1356", "ANDROIDS_SOCKETS, 4066, 4068, 1354, 1354"})
  void liblogKeepsTextWholeUpToTheDoorsLimit(
      Door door, String writeBytes, String otherBytes, int writeCharacters, int printCharacters) {
    Server server = door.start(host);

    assertThat(Answers.of(door.command(server, liblog(), "long_text")))
        .as("the bytes stored")
        .containsOnly(
            entry("write", writeBytes), entry("print", otherBytes), entry("event", otherBytes));
    assertThat(server.messages("main"))
        .containsExactly("中".repeat(writeCharacters), "ab" + "中".repeat(printCharacters));

    door.command(server, liblog(), "routing").output();
    assertThat(server.allLines())
        .contains("radio I/SMS: x")
        .containsSequence("system W/S: x", "crash F/C: 42");
  }

  @ParameterizedTest
  @EnumSource(names = {"SOCKETS", "ANDROIDS_SOCKETS"})
  void threadsAndChildrenShareOneSocket(Door door) {
    Server server = door.start(host);

    assertThat(Answers.of(door.command(server, liblog(), "threads_and_forks")))
        .containsOnly(entry("descriptors", "1"), entry("after_close", "5"));

    // A host's tids are small, so they fit the 16 bits that Android's datagram has for one.
    assertThat(server.entries("main"))
        .filteredOn(entry -> entry.tag().equals("Ids"))
        .as("the entries in which a writer gives its pid and tid")
        .hasSize(600)
        .allSatisfy(
            entry -> assertThat(entry.pid() + " " + entry.tid()).isEqualTo(entry.message()));
  }

  @Quick
  @ParameterizedTest
  @EnumSource(names = {"SOCKETS", "ANDROIDS_SOCKETS"})
  void logAndLogctlWork(Door door) {
    Server server = door.start(host, "--size", "128K", "--log", "apps");
    Path crash = door.dir(server).resolve("crash");
    door.command(server, "log", "one").output();
    door.command(server, "log", "-b", crash, "two").output();
    door.command(server, "log", "-b", "system").input("x".repeat(5000)).output();

    assertLogctlPrints(door, server, "size", "main", 131072);
    assertLogctlPrints(door, server, "len", "main", 9);
    assertLogctlPrints(door, server, "next", "main", 37);
    assertLogctlPrints(door, server, "version", "main", 4);
    assertThat(door.command(server, "logctl", "flush", "main").output()).isEmpty();
    assertLogctlPrints(door, server, "len", "main", 0);
    assertLogctlPrints(door, server, "next", "main", 0);
    assertLogctlPrints(door, server, "len", crash, 9);
    assertLogctlPrints(door, server, "len", "system", 5012);

    door.command(server, "logctl", "flush", "none").run().failedWith("Check the log's name");
    door.command(server, "log", "-b", "apps", "x").run().failedWith("Check the log's name");
    door.command(server, "log", "-b", "stats", "x").run().failedWith("binary values");
    assertThat(door.command(server, "logctl", "size", "apps").run().out())
        .as("the size of a log that Android does not have")
        .isEqualTo(door == Door.SOCKETS ? "131072\n" : "");

    server.endBy("KILL");
    door.command(server, "log", "x").run().failedWith("has ended", "alogfs logd");
  }

  private static void assertLogctlPrints(
      Door door, Server server, String action, Object log, int number) {
    assertThat(door.command(server, "logctl", action, log).output())
        .as("logctl %s %s", action, log)
        .isEqualTo(number + "\n");
  }

  @Test
  void defaultIsDevSocketOnlyWhileDevLogIsNoDevice() {
    Server sockets = host.mount().withSocketsIn("/dev/socket").start();
    Path plainFile = host.write("/dev/log/main", "precious");
    writeWithEveryClient("to the sockets");
    assertThat(plainFile).hasContent("precious");

    host.run("rm", "-r", "/dev/log");
    host.run("alogfs", "mount");
    writeWithEveryClient("to the nodes");

    assertHasEveryClientsEntries(sockets.entries("main"), "to the sockets");
    assertHasEveryClientsEntries(host.clientOf("/dev/log").entries("main"), "to the nodes");
    sockets.unmount();
    host.run("alogfs", "unmount");
  }

  /** With no ALOGFS_DIR. */
  private void writeWithEveryClient(String message) {
    host.run("log", message);
    host.run(liblog(), "long_text");
    host.run(JavaClients.androidApi("ids"));
  }

  private static void assertHasEveryClientsEntries(List<Entry> main, String message) {
    assertThat(main).as("the entries written " + message).hasSize(4);
    assertThat(main.get(0).message()).as("log's").isEqualTo(message);
    assertThat(main.get(1).message()).as("liblog's first").startsWith("中");
    assertThat(main.get(2).message()).as("liblog's second").startsWith("ab");
    Entry java = main.get(3);
    assertThat(java.tag()).as("Java's tag").isEqualTo("Ids");
    assertThat(java.message())
        .as("Java's /proc/thread-self")
        .isEqualTo(java.pid() + "/task/" + java.tid());
  }

  @Test
  void writerToAStoreWaitsItsTurnAtACrowdedControlSocket() {
    Server server = Door.SOCKETS.start(host, "--store", "store");
    // This client tries ever higher priorities until a write succeeds. 2 is the lowest.
    Dialogue java = new Dialogue(Door.SOCKETS.command(server, JavaClients.androidApi("levels")));
    assertThat(java.ask("T")).as("Java's levels before the crowd").isEqualTo("4,2");

    Running crowd = crowdTheControlSocket(server);
    assertThat(java.ask("T")).as("Java's levels in the crowd").isEqualTo("4,2");
    crowd.finish().succeeded();

    crowdTheControlSocket(server);
    Door.SOCKETS.command(server, "log", "x").run().succeeded();
  }

  /** Returns once no connection is left. The crowd leaves by itself a moment later. */
  private static Running crowdTheControlSocket(Server server) {
    Running crowd = server.command(Clients.build("clients/crowd.c")).start();
    crowd.awaitOutput("crowded");
    return crowd;
  }

  @Test
  void pathMayBeLongerThanASocketsAddress() {
    Server server = Door.SOCKETS.start(host);
    Path link = host.path("long".repeat(30));
    host.run("ln", "-s", server.sockets(), link);

    host.command("log", "x").env("ALOGFS_DIR", link).output();
    host.command(JavaClients.androidApi("ids")).env("ALOGFS_DIR", link).output();

    assertThat(server.entries("main")).extracting(Entry::tag).containsExactly("log", "Ids");
  }

  @Test
  void javaSaysSoIfItLacksJffi() {
    Server server = Door.SOCKETS.start(host);
    for (String jar : List.of("android-api", "client", "driver-core")) {
      host.run("cp", Tree.BUILT.resolve("lib/alogfs-" + jar + ".jar"), ".");
    }

    Result result =
        Door.SOCKETS.command(server, JavaClients.hello(host.path("alogfs-android-api.jar"))).run();

    result.succeeded();
    assertThat(result.err()).containsOnlyOnce("Put jffi.jar").doesNotContain("\tat ");
  }
}
