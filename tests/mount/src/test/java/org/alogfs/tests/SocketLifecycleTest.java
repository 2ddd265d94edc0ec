package org.alogfs.tests;

import static org.alogfs.tests.harness.Content.sentBy;
import static org.alogfs.tests.harness.Host.USER;
import static org.alogfs.tests.harness.LogId.CRASH;
import static org.alogfs.tests.harness.LogId.MAIN;
import static org.alogfs.tests.harness.Logd.TAG;
import static org.alogfs.tests.harness.Priority.FATAL;
import static org.alogfs.tests.harness.Priority.INFO;
import static org.alogfs.tests.harness.Warning.SHORT_QUEUE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.alogfs.tests.harness.Bursts;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.IdleRun;
import org.alogfs.tests.harness.Json;
import org.alogfs.tests.harness.LogId;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Priority;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The three ways to start the sockets, and their ends. */
class SocketLifecycleTest {
  @AutoClose private final Host host = new Host();

  /** Its --logcat prints bare messages. */
  private Command run(Object... arguments) {
    return host.alogfsRun(arguments).env("SOCKETS", "/dev/socket");
  }

  /** Returns the words of a command that sends a message, or a prefix and a count. */
  private static List<Object> sending(LogId log, Priority priority, Object... message) {
    return List.of(
        Clients.build("clients/logd.c"), "send", log.number(), priority.number(), TAG, message);
  }

  @Test
  void mountWithoutFusePointsToTheSockets() {
    host.run("rm", "/dev/fuse");

    Result result = host.mount().command().run();

    result.failedWith("'alogfs logd'");
    assertThat(result.err()).containsOnlyOnce("'alogfs logd'");
  }

  @Quick
  @Test
  void ordinaryUserServesThemWithNoFuse() {
    host.run("rm", "/dev/fuse");
    Server server =
        host.logd()
            .withSocketsIn("home/s")
            .asUser(USER)
            .under(Scripts.path("with-umask"), "077")
            .start();

    server.asUser(7).logd().send("hello");

    assertThat(server.logd().contents()).containsExactly(sentBy(7, "hello"));
    Json status = new Json(server.run("alogfs", "status", "--json", "home/s"));
    assertThat(status.get(".engine")).as("the engine").isEqualTo("none");
    assertThat(status.get(".logd.queue")).as("the queue's length").isEqualTo("2400");
    assertThat(status.get(".logs[0].size")).as("main's size").isEqualTo("262144");

    server.run("alogfs", "unmount", "home/s");
    assertThat(host.list("home")).as("files left").isEmpty();
  }

  @Test
  void ordinaryUserRunsACommandWithThemAndNoFuse() {
    host.run("rm", "/dev/fuse");

    Command run = run("--logd-only", "--logcat", "--", sending(CRASH, FATAL, "inside"));

    assertThat(run.asUser(USER).mergingErrors().output()).isEqualTo("inside\n");
  }

  @Test
  void plainContainerGetsItsOwnDevSocketAndIsToldOfTheShortQueue() {
    List<String> devBefore = host.list("/dev");

    String status = inPlainContainer(run("--logd-only", "--", "alogfs", "status")).output();
    Command sender =
        inPlainContainer(run("--logd-only", "--logcat", "--", sending(MAIN, INFO, "last")));

    assertThat(status).contains("queue of 10", "sysctl net.unix.max_dgram_qlen");
    assertThat(SHORT_QUEUE.skipIn(sender.mergingErrors().lines())).containsExactly("last");
    assertThat(host.list("/dev")).as("the container's /dev").isEqualTo(devBefore);
  }

  /** A new network namespace has Linux's default queue of 10, whatever the machine's is. */
  private static Command inPlainContainer(Command command) {
    return command.under("unshare", "--net", Scripts.path("without-user-namespaces"));
  }

  @Test
  void liveSocketsAreNeverReplaced() {
    Server server = host.logd().start();
    server.logd().send("first");

    assertFailsInOneLine(host.logd().command(), "in use by a live server");
    assertFailsInOneLine(host.mount().withSockets().command(), "in use by a live server");

    assertThat(server.logd().contents()).containsExactly(sentBy(0, "first"));
  }

  @Test
  void deadSocketsAreReplacedOrRemovedButNoOtherFileIs() {
    Server first = host.logd().start();
    first.logd().send("first");
    first.endBy("KILL");
    assertFailsInOneLine(
        host.command("alogfs", "status", "s"), "its server has died", "alogfs logd");

    Server second = host.logd().start();
    assertThat(second.logd().contents()).as("the new server's entries").isEmpty();

    second.endBy("KILL");
    host.run("alogfs", "unmount", "s");
    assertThat(host.list("s")).as("files left by the unmount").isEmpty();

    host.write("s/logdr", "");
    assertFailsInOneLine(host.logd().command(), "logdr is not a socket");
    assertThat(host.list("s")).as("files left by the refusal").containsExactly("logdr");
  }

  private static void assertFailsInOneLine(Command command, String... phrases) {
    Result result = command.run();
    result.failedWith(phrases);
    assertThat(result.err()).hasLineCount(1);
  }

  @OnBothEngines
  void runPrintsEverySentEntryAndKeepsTheHostsOtherSockets(Engine engine) {
    int count = 20_000;
    host.run("alogfs", "logd");
    Server other = host.logd().start();
    host.write("/dev/socket/vold", "");
    host.run("mount", "--bind", other.sockets().resolve("logd"), "/dev/socket/vold");

    Command stat = run("--engine", engine, "--", "stat", "-Lc", "%F", "/dev/socket/vold");
    assertThat(stat.asUser(USER).output()).as("the type of vold").isEqualTo("socket\n");

    Result flood =
        run("--engine", engine, "--logcat", "--size", "16K", "--", sending(MAIN, INFO, "", count))
            .asUser(USER)
            .run();
    assertThat(flood.succeeded()).as("standard output").isEmpty();
    Bursts.assertNumbered(flood.err().lines().toList(), count);
    assertThat(host.clientOfSockets("/dev/socket").logd().contents())
        .as("the entries of the host's own server")
        .isEmpty();
  }

  @Test
  void attachBringsTheSocketsAndPropertiesOfAMountOrOfADirectory() {
    Server server = host.mount("--prop", "a.b=c").withSockets().start();

    for (String dir : List.of("m", "s")) {
      IdleRun run = new IdleRun(host, USER, "--attach", dir);
      Server inside = run.server();
      inside.logd().send(dir);
      inside.run("cmp", "/dev/__properties__", "s/.properties");
      assertThat(inside.run("alogfs", "getprop", "a.b")).as("a.b through " + dir).isEqualTo("c\n");
      run.finish().succeeded();
    }

    assertThat(server.logd().contents()).containsExactly(sentBy(USER, "m"), sentBy(USER, "s"));
  }
}
