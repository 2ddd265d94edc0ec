package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What each way of clearing removes, and what it leaves. */
class ClearingTest {
  @AutoClose private final Host host = new Host();

  @Test
  void clearWithAFileDeletesItsRotationsAndLeavesTheLogs() {
    Server server = host.mount().start();
    server.write("main", "kept");
    host.run("mkdir", "out", "out/directory");
    host.run("mkfifo", "out/pipe");
    for (String name : List.of("f", "f.1", "f.4", "f.5", "f.06", "f.0", "f.1x", "g.1")) {
      host.write("out/" + name, "old");
    }

    server.run("logcat", "-c", "-f", host.path("out/f"));
    assertThat(host.list("out"))
        .as("the files left with the default count of 4")
        .containsOnly("f.5", "f.06", "f.0", "f.1x", "g.1", "directory", "pipe");
    assertThat(server.entries("main")).as("the entries").hasSize(1);

    host.run("logcat", "--dir", "no-device", "-c", "-f", "out/f", "-n", 10);
    host.run("logcat", "-c", "-f", "out/pipe");
    host.run("logcat", "-c", "-f", "absent/f");
    host.command("logcat", "-c", "-f", "out/directory").run().failedWith("it is a directory");
    host.command("logcat", "-c", "-f", "out/g").asUser(USER).run().failedWith("must be writable");
    assertThat(host.list("out"))
        .as("the files left in the end")
        .containsOnly("f.0", "f.1x", "g.1", "directory", "pipe");
  }

  @Test
  void withSocketsAUserClearsOnlyTheirOwnButTheIoctlIsTheDrivers() {
    Server server = host.mount("--log", "apps").withSockets().start();
    Client user = server.asUser(USER);
    for (String log : List.of("main", "apps", "radio")) {
      server.write(log, "root's");
      user.write(log, "the user's");
    }

    user.run("logcat", "-c", "-b", "main,apps");
    user.run(Headers.OURS.build("liblog_reader.c"), "clear_radio");
    for (String log : List.of("main", "apps", "radio")) {
      assertThat(server.entries(log))
          .as("%s after the user's clear", log)
          .singleElement()
          .asString()
          .contains("root's");
    }

    server.run("logcat", "-c", "-b", "apps");
    assertThat(server.entries("apps")).as("apps after root's clear").isEmpty();
    user.run("logctl", "flush", "main");
    assertThat(server.entries("main")).as("main after the user's ioctl").isEmpty();
  }

  @Test
  void clearWaitsWhileTheCommandFileIsCrowded() {
    Server server = host.mount().withSockets().start();
    Path liblogClient = Headers.OURS.build("liblog_reader.c");
    server.write("main", "old");
    server.write("radio", "old");
    server
        .command("timeout", 2, Clients.build("clients/hoard.c"), ".command")
        .start()
        .awaitOutput("64 then EMFILE");

    Running logcat = server.command("logcat", "-c", "-b", "main").start();
    server.run(liblogClient, "clear_radio");
    logcat.finish().succeeded();

    assertThat(server.entries("main")).as("main after logcat's clear").isEmpty();
    assertThat(server.entries("radio")).as("radio after liblog's clear").isEmpty();
  }

  @Test
  void protectedFlushTakesPrivilegeEvenAfterAJvmsDeath() {
    Server server = host.mount("--protect-flush").start();
    Client user = server.asUser(USER);
    server.write("main", "root's");
    server.killJvm();

    user.command("logctl", "flush", "main").run().failedWith("not permitted", "group");
    user.command("logcat", "-c").run().failedWith("not permitted", "group");
    assertThat(server.entries("main")).as("the entries after the refusals").hasSize(1);

    user.inGroups("0").run("logctl", "flush", "main");
    assertThat(server.entries("main")).as("the entries after a member's flush").isEmpty();
  }
}
