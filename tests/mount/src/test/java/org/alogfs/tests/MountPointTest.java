package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.InnerNamespaces;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.ServerPlan;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mount points that are dead, renamed, contested, bound elsewhere, or an ordinary user's. */
class MountPointTest {
  @AutoClose private final Host host = new Host();

  private List<String> mountsInWorkingDirectory() {
    return host.command("cat", "/proc/mounts").lines().stream()
        .filter(line -> line.contains(host.nameOf(host.path(""))) && line.contains("fuse.alogfs"))
        .toList();
  }

  @OnBothEngines
  void deadMountIsReplacedOrRemoved(Engine engine) {
    ServerPlan plan = host.mount().on(engine);
    Server first = plan.start();
    first.endBy("KILL");
    first.command("alogfs", "status").run().failedWith("its server has died");

    Server second = plan.start();
    assertThat(host.mountsAt(second.dir())).as("the mounts at its directory").hasSize(1);
    assertThat(second.run("logctl", "len", "main")).as("the bytes in main").isEqualTo("0\n");

    second.endBy("KILL");
    second.unmount();
    assertThat(second.isMounted()).as("still mounted").isFalse();
  }

  @Quick
  @ParameterizedTest(name = "mounted again meanwhile: {0}")
  @ValueSource(booleans = {false, true})
  void directoryThatACrashedServerMadeIsRemovedByUnmount(boolean mountsAgain) {
    host.mount().at("/dev/log").start().endBy("KILL");
    if (mountsAgain) {
      host.run("alogfs", "mount");
    }

    host.run("alogfs", "unmount");

    assertThat(host.list("/dev")).as("the files in /dev").doesNotContain("log");
  }

  @Test
  void mountWhoseParentWasRenamedStillEndsWithItsServer() {
    host.run("mkdir", "old");
    Server server = host.mount().at("old/m").start();
    host.run("mv", "old", "new");

    server.process().endBy("TERM");

    assertThat(server.filesLeft()).as("files left").isEmpty();
    assertThat(mountsInWorkingDirectory()).as("mounts left").isEmpty();
  }

  @Test
  void failedMountRemovesTheDirectoriesThatItMade() {
    host.command("alogfs", "mount", "n/e/w", "--store", "/dev/null").run().failedWith("/dev/null");

    assertThat(host.path("n")).doesNotExist();
    assertThat(mountsInWorkingDirectory()).as("mounts left").isEmpty();
  }

  @OnBothEngines
  void ofSeveralMountsAtOnceOneWins(Engine engine) {
    host.mount().on(engine).start().endBy("KILL");
    Command mount = host.command("alogfs", "mount", "--engine", engine, "m");

    List<Result> results =
        Stream.of(mount.start(), mount.start(), mount.start()).map(Running::finish).toList();

    List<Result> losers = results.stream().filter(result -> result.status() != 0).toList();
    assertThat(losers).as("the failures among three mounts").hasSize(2);
    losers.forEach(loser -> loser.failedWith("already mounted"));
    assertThat(mountsInWorkingDirectory()).as("the mounts").hasSize(1);
  }

  @OnBothEngines
  void unmountingABindLeavesTheDevice(Engine engine) {
    Server server = host.mount().on(engine).start();
    host.run("mkdir", "-p", "chroot/dev/log", "bind");
    host.run("mount", "--bind", "m", "chroot/dev/log");
    host.clientOf("chroot/dev/log").run("log", "hello");

    host.run("alogfs", "unmount", "chroot/dev/log");
    assertThat(host.list("chroot/dev/log")).as("the files where the bind was").isEmpty();

    InnerNamespaces seesOnlyABind = new InnerNamespaces(host, "--mount");
    seesOnlyABind.run("mount", "--bind", "m", "bind");
    seesOnlyABind.run("umount", "m");
    seesOnlyABind.run("alogfs", "unmount", "bind");

    assertThat(server.messages("main")).as("the log afterwards").containsExactly("hello");
    server.unmount();
  }

  @OnBothEngines
  void ordinaryUserMountsThroughFusermount(Engine engine) {
    giveTheUserAnAccount();
    ServerPlan plan = host.mount().at("home/my lög").on(engine).withSocketsIn("home/s");
    Server server = plan.asUser(USER).under("env", "LC_ALL=C").start();

    assertThat(host.run("stat", "-c", "%a", "home/s/logdw")).as("logdw's mode").isEqualTo("200\n");
    assertThat(host.mountsAt(server.dir())).singleElement().asString().contains("nosuid,nodev");
    assertThat(runInAsciiLocale(server, "log", "hello")).as("log's output").isEmpty();
    assertThat(runInAsciiLocale(server, "logcat", "-b", "main", "-d", "-v", "raw"))
        .isEqualTo("hello\n");

    server.endBy("KILL");
    runInAsciiLocale(server, "alogfs", "mount", "--engine", engine);
    runInAsciiLocale(server, "alogfs", "unmount");
    assertThat(mountsInWorkingDirectory()).as("mounts left").isEmpty();

    host.mount().at("home/m").on(engine).withSocketsIn("home/s").asUser(USER).start().endBy("KILL");
    host.command("alogfs", "unmount", "home/m").asUser(USER).output();
    assertThat(host.list("home/s")).as("a killed server's sockets").isEmpty();
  }

  /** Fusermount needs one. It goes in a copy of /etc, which only this host sees. */
  private void giveTheUserAnAccount() {
    host.run("cp", "-a", "/etc", "etc");
    host.write("etc/passwd", host.read("etc/passwd") + "user:x:%d:%d::/:\n".formatted(USER, USER));
    host.run("ln", "-sf", "/proc/self/mounts", "etc/mtab");
    host.run("mount", "--bind", "etc", "/etc");
  }

  private static String runInAsciiLocale(Client client, Object... words) {
    return client.command(words).env("LC_ALL", "C").output();
  }
}
