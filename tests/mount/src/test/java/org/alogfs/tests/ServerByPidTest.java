package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.IdleRun;
import org.alogfs.tests.harness.JavaClients;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A second terminal reaches the server of a run as pid:N. */
class ServerByPidTest {
  @AutoClose private final Host host = new Host();

  private Command as(int uid, Object... words) {
    return host.command(words).asUser(uid).env("ANDROID_PRINTF_LOG", "raw");
  }

  @ParameterizedTest(name = "run by {0} with {1}, reached by {2}")
  @CsvSource({"0, --abi=1, 0", "0, --logd-only, 0", "4242, --abi=1, 4242", "4242, --abi=1, 0"})
  void everyCommandTakesIt(int owner, String option, int uid) {
    IdleRun run = new IdleRun(host, owner, "--logcat", option);
    String dir = "pid:" + run.running().pid();

    as(uid, "log", "from C").env("ALOGFS_DIR", dir).output();
    as(uid, "log", "-b", dir + "/main", "by path").output();
    as(uid, "alogfs", "run", "--attach", dir, "--", Guests.burst(), 1).output();

    assertThat(as(uid, "logcat", "--dir", dir, "-b", "main", "-d").lines())
        .containsExactly("from C", "by path", "1");
    assertThat(as(uid, "logctl", "size", "events").env("ALOGFS_DIR", dir).output())
        .isEqualTo("262144\n");
    assertThat(as(uid, "alogfs", "status", dir).output())
        .contains("is up", "pid " + run.server().process().pid());
    assertThat(run.finish().err().lines())
        .as("what the run has shown")
        .containsExactly("from C", "by path", "1");
  }

  @Quick
  @Test
  void propertiesAndLogsOfBothDoorsAreReachedThroughTheCommandsPid() {
    IdleRun run = new IdleRun(host, 0, "--log", "apps");
    String dir = "pid:" + run.command().pid();
    run.server().run("log", "-b", "apps", "only a node");
    run.server().command("tee", "/dev/kmsg").input("only a socket").output();

    as(0, "alogfs", "setprop", "--dir", dir, "a.b", "c").output();

    assertThat(as(0, "alogfs", "getprop", "a.b").env("ALOGFS_DIR", dir).output()).isEqualTo("c\n");
    assertThat(as(0, "logcat", "-b", "apps,kernel", "-d").env("ALOGFS_DIR", dir).lines())
        .contains("only a node", "only a socket");
  }

  @Test
  void librariesTakeIt() {
    IdleRun run = new IdleRun(host, 0);
    String dir = "pid:" + run.command().pid();

    host.command(Headers.OURS.build("../../examples/hello.c")).env("ALOGFS_DIR", dir).output();
    host.command(JavaClients.hello(JavaClients.API_JAR)).env("ALOGFS_DIR", dir).output();

    assertThat(run.server().entries("main")).extracting(Entry::tag).contains("HelloC", "HelloJava");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, USER})
  void processInOurOwnNamespaceStandsForTheHostsServer(int uid) {
    Server server = host.mount().at("/dev/log").start();
    Running process = as(uid, Scripts.path("idle")).interactive().start();
    process.awaitOutput("\n");

    as(uid, "alogfs", "run", "--attach", "pid:" + process.pid(), "--", "log", "attached").output();

    assertThat(server.messages("main")).containsExactly("attached");
  }

  @Test
  void unmountEndsThatServerAndNotTheHosts() {
    Server hosts = host.mount().at("/dev/log").start();
    IdleRun run = new IdleRun(host, 0);

    host.run("alogfs", "unmount", "pid:" + run.command().pid());

    assertThat(run.server().process().isAlive()).as("the run's server is alive").isFalse();
    assertThat(hosts.isMounted()).as("the host's is mounted").isTrue();
  }

  @Test
  void pidThatLeadsToNoServerIsExplained() {
    as(0, "alogfs", "status", "pid:99999").run().failedWith("no such process");
    as(0, "logcat", "--dir", "pid:99999").run().failedWith("no such process");
    as(0, "alogfs", "run", "--attach", "pid:99999", "true").run().failedWith("no such process");
    as(USER, "logcat", "--dir", "pid:1").run().failedWith("may not look into");
    as(USER, "alogfs", "run", "--attach", "pid:1", "true").run().failedWith("may not look into");
    as(0, "alogfs", "status", "pid:1").run().failedWith("no server in its /dev");
    as(0, "alogfs", "mount", "pid:1").run().failedWith("./pid:1");
    as(0, "alogfs", "logd", "pid:1").run().failedWith("./pid:1");
  }
}
