package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.alogfs.tests.harness.Warning.IGNORED_PROPERTIES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.IdleRun;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.ServerPlan;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** 'alogfs run' on top of whatever the host has in /dev. */
class HostsDevTest {
  @AutoClose private final Host host = new Host();

  /** Returns a run whose command uses both doors, the properties and a terminal. */
  private Command runUsingDev() {
    return host.command(Scripts.path("use-private-dev"), Guests.forThisCpu())
        .under("alogfs", "run", "--prop", "whose=inner", "--logcat", "--")
        .env("ANDROID_PRINTF_LOG", "raw");
  }

  private static void assertHasItsOwnDev(Command run) {
    assertAllOfDevWasUsed(run.mergingErrors().lines());
  }

  private static void assertUserHasTheirOwnDev(Command run) {
    assertAllOfDevWasUsed(IGNORED_PROPERTIES.skipIn(run.mergingErrors().lines()));
  }

  private static void assertAllOfDevWasUsed(List<String> shown) {
    assertThat(shown)
        .as("the entries of scripts/use-private-dev")
        .containsExactly("/dev/log/main", "logdw", "1", "pty");
  }

  private static ServerPlan atAndroidsPaths(Host host) {
    return host.mount().at("/dev/log").withSocketsIn("/dev/socket");
  }

  static List<Named<Consumer<Host>>> hostsDoors() {
    return List.of(
        named(
            "a live server with properties",
            host ->
                atAndroidsPaths(host)
                    .with("--property-area", "/dev/__properties__")
                    .start()
                    .run("log", "host")),
        named("a dead server", host -> atAndroidsPaths(host).start().endBy("KILL")),
        named("a stopped server", host -> atAndroidsPaths(host).start().jvm().stop()),
        named(
            "binds of a server's directories",
            host -> {
              Server server = host.mount().withSockets().start();
              host.run("mkdir", "/dev/log", "/dev/socket");
              host.run("mount", "--bind", server.dir(), "/dev/log");
              host.run("mount", "--bind", server.sockets(), "/dev/socket");
            }),
        named(
            "links to a server's directories",
            host -> {
              Server server = host.mount().withSockets().start();
              host.run("ln", "-s", server.dir(), "/dev/log");
              host.run("ln", "-s", server.sockets(), "/dev/socket");
            }),
        named(
            "sockets in place of both directories",
            host -> {
              Path sockets = host.logd().start().sockets();
              host.run("touch", "/dev/log", "/dev/socket");
              host.run("mount", "--bind", sockets.resolve("logdw"), "/dev/log");
              host.run("mount", "--bind", sockets.resolve("logd"), "/dev/socket");
            }));
  }

  @ParameterizedTest
  @MethodSource("hostsDoors")
  void runHasDoorsOfItsOwnWithAndWithoutRoot(Consumer<Host> makeHostsDoors) {
    makeHostsDoors.accept(host);

    assertHasItsOwnDev(runUsingDev());
    assertUserHasTheirOwnDev(runUsingDev().asUser(USER));
  }

  @Quick
  @Test
  void rootsRunWorksInsideRoots() {
    assertHasItsOwnDev(runUsingDev().under("alogfs", "run"));
  }

  @Test
  void usersRunWorksInsideTheirOwn() {
    assertUserHasTheirOwnDev(runUsingDev().under("alogfs", "run").asUser(USER));
  }

  @Test
  void usersRunWorksInsideRoots() {
    assertUserHasTheirOwnDev(runUsingDev().asUser(USER).under("alogfs", "run", "--"));
  }

  @Test
  void runWorksInsideOneWithoutNodesInsideOneThatMapsRoot() {
    assertHasItsOwnDev(
        runUsingDev()
            .under("alogfs", "run", "--logd-only")
            .under("alogfs", "run", "--map-root", "--")
            .asUser(USER));
  }

  @Test
  void innerRunAttachesToTheOuterByAnySpelling() {
    IdleRun outer = new IdleRun(host, 0, "--logcat");

    for (String door : List.of("/dev/log", "/dev/alog", "/dev/socket")) {
      outer.server().run("alogfs", "run", "--attach", door, "--", Guests.forThisCpu(), "logdw");
    }

    Result result = outer.finish();
    result.succeeded();
    assertThat(result.err().lines())
        .as("the entries shown")
        .containsExactly("logdw", "logdw", "logdw");
  }

  @Test
  void syslogStillReceivesInsideTwoRunsThatHaveNoNodes() {
    List<String> run = List.of("alogfs", "run", "--logd-only", "--");

    String received =
        host.run(Clients.build("clients/syslog.c"), run, run, "busybox", "logger", "deep");

    assertThat(received).contains("syslog got: ", "deep");
  }

  @Test
  void androidsOwnPropertiesStayBesideAServerOfOurs() {
    host.write("/dev/__properties__", "android");
    host.logd().withSocketsIn("/dev/socket").start();
    List<String> run = List.of("alogfs", "run", "--");

    assertThat(host.run(run, run, "cat", "/dev/__properties__")).isEqualTo("android");
  }

  @Test
  void mountThatAnotherHidesIsNeitherInTheWayNorUnmounted() {
    Server hidden = host.mount().at("top/m").start();
    host.run("mount", "-t", "tmpfs", "cover", "top");

    host.command("alogfs", "unmount", "top/m").run().failedWith("is not mounted");
    host.mount().at("top/m").start().unmount();

    host.run("umount", "top");
    assertThat(host.run("logctl", "size", hidden.node("main")))
        .as("the answer of the mount that was hidden")
        .isEqualTo("65536\n");
  }

  @OnBothEngines
  void cpCopiesEntriesAndThenWaitsAsOnADevice(Engine engine) {
    int headerSize = 20;
    Server server = host.mount().at("/dev/log").on(engine).start();
    server.write("main", "entry");

    Running cp = host.command("cp", "/dev/log/main", "copy").start();
    Await.until(() -> host.path("copy").toFile().length() > 0, () -> "an entry from " + cp);
    cp.signal("TERM");

    assertThat(cp.finish().status()).as("the status of cp, ended by SIGTERM").isEqualTo(128 + 15);
    assertThat(host.path("copy")).hasSize(headerSize + "entry".length());
    assertThat(host.run("cat", "copy")).endsWith("entry");
  }

  @Test
  void findSeesTheTypesOfTheHostsDevicesAndOfAttachedSockets() {
    host.run("mknod", "/dev/disk", "b", 0, 0);
    host.run("mkfifo", "/dev/pipe");
    host.logd().start();

    for (int uid : List.of(0, USER)) {
      IdleRun run = new IdleRun(host, uid, "--attach", "s");
      assertThat(findInDev(run, "c"))
          .as("character devices for uid %d", uid)
          .containsExactly("fuse", "null", "random", "tty", "urandom", "zero");
      assertThat(findInDev(run, "p")).as("FIFOs for uid %d", uid).containsExactly("pipe");
      assertThat(findInDev(run, "s"))
          .as("sockets for uid %d", uid)
          .containsExactly(
              "socket/logd", "socket/logdr", "socket/logdw", "socket/property_service");
      if (uid == 0) {
        assertThat(findInDev(run, "b")).as("block devices").containsExactly("disk");
      }
      run.finish().succeeded();
    }
  }

  private static List<String> findInDev(IdleRun run, String type) {
    Command find = run.server().command("find", "/dev", "-xdev", "-type", type, "-printf", "%P\n");
    return find.lines().stream().sorted().toList();
  }
}
