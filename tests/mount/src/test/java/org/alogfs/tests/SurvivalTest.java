package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.alogfs.tests.harness.LogId.MAIN;
import static org.alogfs.tests.harness.LogId.RADIO;
import static org.alogfs.tests.harness.Priority.INFO;
import static org.alogfs.tests.harness.Priority.WARN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Bursts;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.IdleRun;
import org.alogfs.tests.harness.NodeReader;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.ServerPlan;
import org.alogfs.tests.harness.StartsFirst;
import org.alogfs.tests.harness.Status;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real deaths of the server's JVM. */
@StartsFirst
class SurvivalTest {
  @AutoClose private final Host host = new Host();

  @ParameterizedTest
  @ValueSource(strings = {"--abi 1", "--abi 2 --store store"})
  void everyEntryIsStoredAndReadOnceThroughTenKills(String options) {
    Server server = host.mount(List.of(options.split(" "))).withSockets().start();

    String report = server.run(Clients.build("clients/survive.c"), 10);

    long acknowledged = Long.parseLong(report.split(" ")[0]);
    Status status = server.status();
    assertThat(status.pid()).as("the server's pid").isEqualTo(server.process().pid());
    assertThat(status.restarts()).as("restarts").isEqualTo(10);
    assertThat(status.faults()).as("faults").isZero();
    assertThat(status.log("main").written()).as("entries written").isEqualTo(acknowledged);
    server.awaitOpenHandles(0);
  }

  /** All that a user can set on a live server. */
  private record Settings(
      String nodes, String mainSize, String pruneList, String eventTags, String properties) {
    static Settings of(Server server) {
      return new Settings(
          server.run("find", server.dir(), "-printf", "%p %m %U:%G %s %Ts\n"),
          server.logd().ask("getLogSize 0"),
          server.logd().ask("getPruneList"),
          server.logd().ask("getEventTag"),
          server.run("alogfs", "getprop"));
    }
  }

  @Quick
  @Test
  void modesSizesRulesPropertiesAndTagsStayAndTheEndIsStillClean() {
    Server server =
        host.mount("--prop", "log.tag=V", "--prop", "persist.logd.size=128K")
            .with("--property-area", "area")
            .withSockets()
            .start();
    host.run("chmod", "600", server.node("radio"));
    host.run("chown", "7:8", server.node("system"));
    server.setprop("log.tag", "W");
    server.logd().ask("setLogSize 0 100001");
    server.logd().ask("setPruneList ~! 5");
    server.logd().ask("getEventTag name=made format=\"\"");
    Settings before = Settings.of(server);

    for (String signal : List.of("KILL", "TERM", "ABRT")) {
      server.jvm().endBy(signal);
      assertThat(Settings.of(server)).as("the settings after SIG" + signal).isEqualTo(before);
    }

    server.asUser(7).logd().send(RADIO, WARN, "T", "refused by the mode");
    server.logd().send(MAIN, INFO, "T", "below the level");
    server.logd().send(MAIN, WARN, "T", "kept");
    assertThat(server.logd().dump())
        .extracting(Entry::log, Entry::uid, Entry::priority, Entry::tag, Entry::message)
        .containsExactly(tuple(MAIN, 0, WARN, "T", "kept"));

    server.setprop("a.b", "c");
    assertThat(host.path("area")).hasSameBinaryContentAs(server.sockets().resolve(".properties"));
    assertThat(host.run("cat", "area")).as("the property area").contains("a.b");
    assertThat(server.run("alogfs", "status")).contains("replaced: 3", "signal 6");

    server.unmount();
    assertThat(server.filesLeft()).as("files left").isEmpty();
  }

  @Test
  void killInsideAResizeOrAPruneLosesNoEntryAndNoPlace() throws InterruptedException {
    int floodSize = 150_000;
    Server server = host.mount("--size", "main=32M").withSockets().start();
    server.logd().ask("setPruneList 7");
    server.asUser(7).logd().sendNumbered("kept", 3);
    NodeReader reader = server.openReader("main");
    assertThat(reader.next().message()).isEqualTo("kept1");

    for (int round = 1; round <= 2; round++) {
      // The sleeps aim each kill at the work. Wherever it lands, nothing may be lost.
      Running flood = server.logd().startSendingNumbered("0".repeat(500), floodSize);
      Thread.sleep(300);
      server.killJvm();
      flood.finish().succeeded();

      HostProcess jvm = server.jvm();
      Running resize = server.logd().command("ask", "setLogSize 0 " + (round * 32 << 20)).start();
      Thread.sleep(10);
      jvm.endBy("KILL");
      resize.finish();

      assertThat(reader.next().message()).as("the reader's next").isEqualTo("kept" + (round + 1));
    }

    Status.Log main = server.status().log("main");
    assertThat(main.written()).as("written").isEqualTo(3 + 2 * floodSize);
    assertThat(main.overwritten()).as("overwritten").isZero();
    assertThat(main.entries() + main.pruned()).as("held or pruned").isEqualTo(main.written());
  }

  @Test
  void runPrintsEachEntryOnceAlsoWhenItsLastAreSentToADeadServer() {
    int count = 200_000;
    IdleRun run = new IdleRun(host, USER, "--logcat", "--size", "16K");
    Server server = run.server();

    Running flood = server.logd().startSendingNumbered("", count);
    for (int kill = 0; kill < 4; kill++) {
      server.killJvm();
    }
    flood.finish().succeeded();
    server.killJvm();
    server.logd().send("last");
    Result result = run.finish();

    result.succeeded();
    List<String> shown = result.err().lines().toList();
    assertThat(shown.size()).as("lines shown").isEqualTo(count + 1);
    Bursts.assertNumbered(shown.subList(0, count), count);
    assertThat(shown.get(count)).isEqualTo("last");
  }

  @Test
  void socketsAloneSurviveWithoutRootAndLogcatGoesOn() {
    Server server = host.logd().withSocketsIn("home/s").asUser(USER).start();
    Running logcat = server.asUser(0).command("logcat", "-b", "main", "-m", 3, "-v", "raw").start();
    server.asUser(0).logd().send("one");
    logcat.awaitOutput("one");

    for (String message : List.of("two", "three")) {
      server.killJvm();
      server.asUser(0).logd().send(message);
    }

    assertThat(logcat.finish().succeeded().lines())
        .filteredOn(line -> !line.startsWith("-"))
        .containsExactly("one", "two", "three");
  }

  @Test
  void javaThatNoLongerStartsEndsTheDeviceAndFreesItsCallers() {
    Path java = host.path("jdk/bin/java");
    host.run("install", "-D", Scripts.path("java-elsewhere"), java);
    String realJavaHome = "REAL_JAVA_HOME=" + System.getProperty("java.home");
    Server server =
        host.mount()
            .withSockets()
            .under("env", "JAVA_HOME=" + host.path("jdk"), realJavaHome)
            .start();
    Running reader = host.command("cat", server.node("main")).start();
    server.awaitOpenHandles(1);

    host.run("install", "/bin/false", java);
    server.killJvm();

    reader.finish().failedWith("connection abort");
    server.process().awaitEnd();
    assertThat(server.filesLeft()).as("files left").isEmpty();
  }

  @Test
  void killingTheSupervisorKillsTheJvmAndJnrFuseHasNone() {
    Server supervised = host.mount().withSockets().start();
    HostProcess jvm = supervised.jvm();

    supervised.process().signal("KILL");

    jvm.awaitEnd();
    supervised.command("alogfs", "status").run().failedWith("has died");

    Status jnrFuse = host.mount().withSockets().on(Engine.JNR_FUSE).start().status();
    assertThat(jnrFuse.workerPid()).as("the JVM's pid").isEqualTo(jnrFuse.pid());
    assertThat(jnrFuse.restarts()).as("restarts").isZero();
  }

  @Test
  void signalToEndThatComesWhileNoJvmServesStillEndsCleanly() {
    ServerPlan plan = host.mount("--foreground").withSockets();
    Running foreground = plan.command().start();
    Server server = plan.awaitServer();
    host.awaitFile("m/main");

    server.killJvm();
    foreground.signal("TERM");

    foreground.finish().succeeded();
    assertThat(server.filesLeft()).as("files left").isEmpty();
  }

  @Test
  void lowLimitOnFileSizeCostsOnlyTheSupervisor() {
    Server server =
        host.mount("--size", "16M").withSockets().under("prlimit", "--fsize=1024000").start();

    server.logd().send("kept");

    assertThat(server.logd().ask("setLogSize 0 65536")).isEqualTo("success");
    assertThat(server.logd().dump())
        .extracting(Entry::log, Entry::uid, Entry::priority, Entry::tag, Entry::message)
        .containsExactly(tuple(MAIN, 0, INFO, "T", "kept"));
    assertThat(server.jvm()).as("the JVM, with no supervisor").isEqualTo(server.process());
  }
}
