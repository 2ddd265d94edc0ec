package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.ServerPlan;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way that mounting can fail has a message with the cause and the remedy. */
class RefusalsTest {
  @AutoClose private final Host host = new Host();

  private Command alogfs(Object... arguments) {
    return host.command(Tree.bin("alogfs"), arguments);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          --pid-file none/pid   => pid file     => may write
          --store m/store       => would hide   => elsewhere
          --size 100K           => power of two => 64K and 128K
          --mode 999            => --mode       => 0662
          --group no-such-group => no group     => groupadd
          --abi 3               => --abi        => 1 or 2
          --engine steam        => steam        => direct or jnr-fuse
          --salvage             => --salvage    => --store
          --colour              => --colour     => --help
          """)
  void badOption(String option, String cause, String remedy) {
    alogfs("mount", "m", option.split(" ")).run().failedWith(cause, remedy);
  }

  @Test
  void groupThatAUsersRunCannotName() {
    Result result = alogfs("run", "--group", 4, "--", "true").asUser(USER).run();

    result.failedWith("user namespace", "Drop --group");
  }

  @Test
  void emptyArgument() {
    alogfs("unmount", "").run().failedWith("is empty", "variable");
  }

  @Test
  void argumentThatIsNotUtf8() {
    // Java cannot pass such an argument itself.
    Command mount = alogfs("mount").under("xargs", "--null").input("café".getBytes(ISO_8859_1));

    mount.run().failedWith("not UTF-8", "another");
  }

  @Test
  void removedWorkingDirectory() {
    host.run("mkdir", "gone");
    HostProcess occupant = host.command("sleep", 600).in(host.path("gone")).start().process();
    host.run("rmdir", "gone");

    Result result = alogfs("status").in(occupant.procFile("cwd")).run();

    result.failedWith("has been removed", "Change to another");
  }

  @Test
  void noFuseDevice() {
    host.run("rm", "/dev/fuse");

    alogfs("mount", "m").run().failedWith("No such file", "modprobe fuse");
  }

  @Test
  void fuseDeviceClosedToUsers() {
    host.run("chmod", "600", "/dev/fuse");

    Result result = alogfs("mount", "home/m").asUser(USER).run();

    result.failedWith("Permission denied", "chmod 666 /dev/fuse");
  }

  @Test
  void userAtTheDefaultDirectory() {
    Result result = alogfs("mount").asUser(USER).run();

    result.failedWith("cannot create /dev/log", "directory of your own");
  }

  @Test
  void userAtADirectoryOfRoots() {
    host.run("mkdir", "m");

    alogfs("mount", "m").asUser(USER).run().failedWith("cannot mount", "directory of your own");
  }

  @Test
  void userWithoutFusermount() {
    Result result = alogfs("mount", "home/m").under("env", "PATH=/none").asUser(USER).run();

    result.failedWith("fusermount3", "apt install fuse3");
  }

  @Test
  void rootWithoutTheRightToMount() {
    Result result = alogfs("mount", "m").under("setpriv", "--bounding-set", "-sys_admin").run();

    result.failedWith("not permitted", "--cap-add SYS_ADMIN");
  }

  @Test
  void directoryThatIsNotEmpty() {
    host.run("mkdir", "-p", "m/file");

    alogfs("mount", "m").run().failedWith("is not empty", "empty directory");
  }

  @Test
  void fileInPlaceOfADirectory() {
    host.write("m", "");

    alogfs("mount", "m").run().failedWith("is not a directory", "empty directory");
  }

  @Test
  void fileInPlaceOfTheSocketsDirectoryOrOfOneAboveIt() {
    host.write("s", "");

    alogfs("logd", "s").run().failedWith("/s is not a directory", "another place");
    alogfs("logd", "s/below").run().failedWith("/s is not a directory", "another place");
  }

  @Test
  void linkToItself() {
    host.run("ln", "-s", "loop", "loop");

    alogfs("mount", "loop").run().failedWith("is a link", "mount elsewhere");
  }

  @Test
  void danglingLinkToSyslog() {
    host.run("ln", "-s", "/run/none/dev-log", "/dev/log");

    alogfs("mount").run().failedWith("syslog", "alogfs run");
  }

  @Quick
  @Test
  void liveMountIsNeitherCoveredNorEndedByAnotherUser() {
    host.mount().start();

    alogfs("mount", "m").run().failedWith("already mounted", "alogfs unmount");
    alogfs("unmount", "m").asUser(USER).run().failedWith("another user", "root");
  }

  @Test
  void otherFileSystemIsNeitherCoveredNorUnmounted() {
    host.run("mkdir", "m");
    host.run("mount", "-t", "tmpfs", "other", "m");

    alogfs("mount", "m").run().failedWith("already mounted (tmpfs)", "inside it");
    alogfs("unmount", "m").run().failedWith("not of alogfs", "umount");
  }

  @Test
  void noJava() {
    Result result = alogfs("mount", "m").env("JAVA_HOME", "").env("PATH", "/none").run();

    result.failedWith("no java", "default-jre-headless");
  }

  @Test
  void directoryNamedJavaOnThePathIsNoJava() {
    host.run("mkdir", "-p", "tools/java");

    Command mount = alogfs("mount", "m").env("JAVA_HOME", "").env("PATH", host.path("tools"));

    mount.run().failedWith("no java");
  }

  @Test
  void javaHomeWithoutJava() {
    alogfs("mount", "m").env("JAVA_HOME", "/none").run().failedWith("JAVA_HOME", "Java 17");
  }

  @OnBothEngines
  void syslogsSocketIsNeitherReplacedNorCovered(Engine engine) {
    Running syslog =
        host.command(Clients.build("clients/syslog.c"), Scripts.path("idle")).interactive().start();
    host.awaitFile("/dev/log");
    host.run("ln", "-s", "/dev/log", "link");

    Result atSocket = alogfs("mount", "--engine", engine).run();
    Result atLink = alogfs("mount", "link").run();

    atSocket.failedWith("/dev/log is a socket", "alogfs run", "ALOGFS_DIR");
    atLink.failedWith("link is a link to a socket");
    host.run("busybox", "logger", "still here");
    syslog.type("\n");
    assertThat(syslog.finish().succeeded()).containsPattern("syslog got: .*still here");
  }

  @OnBothEngines
  void onlyJnrFuseNeedsLibfuse(Engine engine) {
    hideLibfuse();
    ServerPlan plan = host.mount().on(engine);

    if (engine == Engine.DIRECT) {
      plan.start().unmount();
    } else {
      plan.command().run().failedWith("apt install libfuse2", "--engine direct");
      assertThat(host.list("")).as("the files beside the mount point").doesNotContain("m");
    }
  }

  private void hideLibfuse() {
    List<String> libraries =
        host.command("/sbin/ldconfig", "--print-cache").lines().stream()
            .filter(line -> line.strip().startsWith("libfuse.so.2 "))
            .map(line -> line.substring(line.indexOf('/')))
            .toList();
    assertThat(libraries).as("the installed copies of libfuse 2").isNotEmpty();
    libraries.forEach(library -> host.run("mount", "--bind", "/dev/null", library));
  }
}
