package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.alogfs.tests.harness.LogId.MAIN;
import static org.alogfs.tests.harness.Priority.INFO;
import static org.alogfs.tests.harness.Quiet.log;
import static org.alogfs.tests.harness.Quiet.logcat;
import static org.alogfs.tests.harness.Quiet.start;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.alogfs.tests.harness.Backdated;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.ServerPlan;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** logcat's commands to the server, through either door. */
class LogcatMaintenanceTest {
  private enum Setup {
    SOCKETS_ALONE,
    MOUNT_WITH_SOCKETS,
    MOUNT_ON_JNR_FUSE,
    MOUNT_ALONE
  }

  @AutoClose private final Host host = new Host();

  private ServerPlan plan(Setup setup) {
    ServerPlan mount = host.mount().at("/dev/log");
    return switch (setup) {
      case SOCKETS_ALONE -> host.logd();
      case MOUNT_WITH_SOCKETS -> mount.withSockets();
      case MOUNT_ON_JNR_FUSE -> mount.on(Engine.JNR_FUSE);
      case MOUNT_ALONE -> mount;
    };
  }

  @ParameterizedTest
  @CsvSource({
    "SOCKETS_ALONE, main",
    "MOUNT_WITH_SOCKETS, /dev/log/main",
    "MOUNT_ON_JNR_FUSE, /dev/log/main",
    "MOUNT_ALONE, /dev/log/main"
  })
  void sizesStatisticsAndPruneRules(Setup setup, String nameOfMain) {
    Server server = start(plan(setup));
    if (Files.isDirectory(host.path("s"))) {
      new Backdated(host).text(MAIN, INFO, "log", "kept").sendTo(server);
    } else {
      log(server, "kept");
    }

    assertThat(logcat(server, "-b", "main", "--buffer-size=100K", "--buffer-size"))
        .as("the size, set and then got")
        .hasLineCount(1)
        .startsWith(nameOfMain + ": ring buffer is 100Kb (");
    assertThat(logcat(server, "-b", "main", "-d", "-v", "raw"))
        .as("the entries after the resize")
        .isEqualTo("kept\n");

    String longList = "~! " + host.run("seq", 30).strip();
    assertThat(logcat(server, "-P", longList)).as("the output of -P").isEmpty();
    assertThat(logcat(server, "--prune").strip().split("\\s+")).as("the rules").hasSize(31);
    assertThat(logcat(server, "--prune=~4242", "-p")).as("the new rules").isEqualTo("~4242\n");

    assertThat(logcat(server, "-b", "main", "-S").lines())
        .filteredOn(line -> line.startsWith("Now"))
        .as("the bytes and entries held, by main and in all")
        .singleElement()
        .asString()
        .matches("Now +10/1 +10/1 *");
  }

  @Quick
  @Test
  void refusalsSayWhatToDo() {
    Server server = host.mount("--log", "apps", "--mode", 666).at("/dev/log").start();
    host.run("mkdir", "links");
    host.run("ln", "-s", server.node("main"), "links");
    host.logd().start();

    assertThat(host.run("logcat", "-b", "apps", "-G", "1M", "-g"))
        .as("a resize that is allowed")
        .startsWith("/dev/log/apps: ring buffer is 1024Kb");

    attempt("-G", "1K")
        .failedWith("failed to set the 'main' log size: Range Error. A size is from 64K");
    host.command("logcat", "-G", "1M")
        .asUser(USER)
        .run()
        .failedWith("Permission Denied. Run as root");
    attempt("-P", "nonsense").failedWith("Invalid. A rule is");
    attempt("-d", "-b", "kernel").failedWith("Mount with --logd");
    attempt("--dir", "links", "-S").failedWith("links takes no commands");
    attempt("--dir", "s", "-d", "-b", "apps").failedWith("give --dir the mount");
  }

  private Result attempt(Object... arguments) {
    return host.command("logcat", arguments).run();
  }
}
