package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Io;
import org.alogfs.tests.harness.Json;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The commands of the systemd unit and the Docker image, taken from their files. */
class ServiceTest {
  private static final Path UNIT = Tree.CHECKOUT.resolve("mount-scripts/systemd/alogfs.service");
  private static final Path DOCKERFILE = Tree.CHECKOUT.resolve("Dockerfile");
  private static final Path HOSTS_PAGE = Tree.CHECKOUT.resolve("docs/hosts.md");

  /** The guest's arguments, and also the messages that it then logs. */
  private static final List<String> BOTH_DOORS = List.of("/dev/log/main", "logdw");

  @AutoClose private final Host host = new Host();

  @Test
  void unitIsValidAndServesBothDoorsAcrossARestart() {
    for (String place : List.of("/run", "/var/lib", "/usr/local/bin")) {
      host.run("mount", "-t", "tmpfs", "-o", "mode=755", "empty", place);
    }
    host.run("ln", "-s", Tree.bin("alogfs"), "/usr/local/bin");
    host.run("cp", UNIT, ".");
    Command verify = host.command("systemd-analyze", "verify", "--man=no", "./alogfs.service");
    assertThat(verify.mergingErrors().output()).as("systemd's complaints").doesNotContain("alogfs");

    host.run("mkdir", "container", "/run/" + unitSetting("RuntimeDirectory"));
    host.run("mount", "--bind", "/run/alogfs-socket", "container");
    startUnit();
    host.command("alogfs", "run", "--attach", "/run/alogfs", "--", Guests.forThisCpu(), BOTH_DOORS)
        .asUser(USER)
        .output();
    assertUserCannotFlush("/run/alogfs/main");
    assertBareCommandsName("/run/alogfs");

    host.process(Long.parseLong(host.read(unitSetting("PIDFile")).strip())).endBy("TERM");
    assertThat(host.path("/run/alogfs.pid")).doesNotExist();
    startUnit();

    assertThat(
            host.command("logcat", "--dir", "container", "-b", "main", "-d", "-v", "raw").lines())
        .as("the entries, through a container's bind of the sockets")
        .isEqualTo(BOTH_DOORS);
  }

  @Test
  void bareCommandsNameAServerThatHasOnlySockets() {
    host.run("alogfs", "logd", "only sockets");

    assertBareCommandsName(host.nameOf(host.path("only sockets")));
  }

  private void assertBareCommandsName(String directory) {
    for (String bare : List.of("log hello", "logcat -d", "alogfs status")) {
      Result result = host.command(Command.words(bare)).run();
      result.failedWith("There is a server at " + directory + ". To use it: export ALOGFS_DIR=");
      assertThat(result.err()).as("the advice of " + bare).doesNotContain("'alogfs mount'");
    }
  }

  /** Systemd counts a unit's starts within an interval. A failure takes seconds on a slow host. */
  @Test
  void unitThatKeepsFailingReachesItsStartLimit() {
    int slowFailureSeconds = 10;
    int cycle = slowFailureSeconds + Integer.parseInt(unitSetting("RestartSec"));

    assertThat(cycle * Integer.parseInt(unitSetting("StartLimitBurst")))
        .as("the seconds that the allowed starts take")
        .isLessThan(Integer.parseInt(unitSetting("StartLimitIntervalSec")));
  }

  private void assertUserCannotFlush(String node) {
    host.command("logctl", "flush", node).asUser(USER).run().failedWith("not permitted");
  }

  /** The shell expands the variables, as systemd would. */
  private void startUnit() {
    host.run("env", unitSetting("Environment").split(" "), "sh", "-c", unitSetting("ExecStart"));
  }

  private static String unitSetting(String name) {
    return restOfLine(UNIT, name + "=");
  }

  @Quick
  @Test
  void imageServesBothDoorsIsHealthyAndLetsRunWork() {
    Running server = host.command(imageCommand("CMD ")).start();
    // The manual's wait between 'docker run -d' and the first use.
    host.run("sh", "-c", restOfLine(HOSTS_PAGE, "docker exec alogfs (?=sh )"));

    host.run(imageCommand("HEALTHCHECK .*CMD "));
    host.run(Guests.forThisCpu(), BOTH_DOORS, "?/dev/__properties__");
    assertUserCannotFlush("/dev/log/main");
    Command run = host.command("alogfs", "run", "--logcat", "--", "log", "private");
    assertThat(run.env("ANDROID_PRINTF_LOG", "raw").mergingErrors().lines())
        .as("the entries of a run inside")
        .containsExactly("private");
    assertThat(host.command("logcat", "-b", "main", "-d", "-v", "raw").lines())
        .as("the entries of the image's server")
        .isEqualTo(BOTH_DOORS);

    server.signal("TERM");
    server.finish().succeeded();
  }

  /** Returns the words of an instruction, which the Dockerfile gives as a JSON array. */
  private static List<String> imageCommand(String instruction) {
    return new Json(restOfLine(DOCKERFILE, instruction)).get(".[]").lines().toList();
  }

  /** Finds the one line that starts with a match of this regular expression. */
  private static String restOfLine(Path file, String start) {
    List<String> lines =
        Io.get(() -> Files.readAllLines(file)).stream()
            .filter(line -> line.matches(start + ".*"))
            .toList();
    assertThat(lines).as("the lines of %s that start with %s", file, start).hasSize(1);
    return lines.get(0).replaceFirst(start, "");
  }
}
