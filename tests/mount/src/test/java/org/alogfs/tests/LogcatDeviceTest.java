package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.alogfs.tests.harness.Quiet.log;
import static org.alogfs.tests.harness.Quiet.logcat;
import static org.alogfs.tests.harness.Quiet.start;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** logcat's dumps of a live device. */
class LogcatDeviceTest {
  @AutoClose private final Host host = new Host();

  @Quick
  @OnBothEngines
  void mergesByTimeWithBannersAndDividers(Engine engine) {
    Server server = start(host.mount("--log", "apps").on(engine));
    String dir = host.nameOf(server.dir());
    log(server, "-b", "system", 1);
    log(server, 2);
    log(server, "-b", "apps", 3);
    log(server, "-b", "system", 4);
    log(server, "-t", "RILJ", 5);

    assertThat(logcat(server, "-d", "-v", "raw"))
        .as("the default logs")
        .isEqualTo(
            """
            --------- beginning of %1$s/system
            1
            --------- beginning of %1$s/main
            2
            4
            """,
            dir);
    assertThat(logcat(server, "-d", "-v", "raw", "-D", "-b", "apps,system"))
        .as("named logs, with dividers")
        .isEqualTo(
            """
            --------- beginning of %1$s/system
            1
            --------- beginning of %1$s/apps
            3
            --------- switch to %1$s/system
            4
            """,
            dir);
    assertThat(logcat(server, "-b", "all", "-t", 1, "-v", "raw"))
        .as("the last entry of all, whose tag is the radio's")
        .isEqualTo("--------- beginning of %s/radio\n5\n", dir);
  }

  @OnBothEngines
  void sizesClearsAndThenDumpsNothing(Engine engine) {
    Server server = start(host.mount().on(engine));
    assertThat(server.command("log").input(" ".repeat(4000)).quietOutput()).isEmpty();

    assertThat(logcat(server, "-g"))
        .isEqualTo(sizeLine(server.node("main"), 3) + sizeLine(server.node("system"), 0));
    assertThat(logcat(server, "-c")).as("the output of -c").isEmpty();
    assertThat(logcat(server, "-d")).as("the dump after -c").isEmpty();
    assertThat(logcat(server, "-g", "-b", "main")).isEqualTo(sizeLine(server.node("main"), 0));
  }

  private String sizeLine(Path node, int consumedKb) {
    return "%s: ring buffer is 64Kb (%dKb consumed), max entry is 4096b, max payload is 4076b\n"
        .formatted(host.nameOf(node), consumedKb);
  }

  @OnBothEngines
  void absentDefaultLogIsSkipped(Engine engine) {
    Server server = start(host.mount().on(engine));
    log(server, "one");
    log(server, "-b", "system", "two");
    host.run("mkdir", "only-main", "only-system");
    host.run("ln", "-s", server.node("main"), "only-main");
    host.run("ln", "-s", server.node("system"), "only-system");

    assertThat(logcat(server, "--dir", "only-main", "-d", "-v", "raw")).isEqualTo("one\n");
    assertThat(logcat(server, "--dir", "only-system", "-d", "-v", "raw")).isEqualTo("two\n");
  }

  @Test
  void absentNamedLogIsWarnedOfUnlessAllAre() {
    Server server = host.mount().start();
    log(server, "one");

    Result result = server.command("logcat", "-d", "-v", "raw", "-b", "main", "-b", "none").run();

    assertThat(result.succeeded()).isEqualTo("one\n");
    assertThat(result.err()).as("the warning").contains("no log 'none'");
    server
        .command("logcat", "-d", "-b", "none,other")
        .run()
        .failedWith("Unable to open log device");
  }

  @Test
  void monotonicTimeIsTheKernels() {
    double before = System.nanoTime();
    Server server = start(host.mount());
    log(server, "one");

    String line = logcat(server, "-d", "-b", "main", "-v", "monotonic");

    double nanos = Double.parseDouble(line.strip().split(" ", -1)[0]) * 1e9;
    assertThat(nanos).as("the time of %s", line).isBetween(before, (double) System.nanoTime());
  }

  @OnBothEngines
  void capturesByCatAndByBinaryReadBack(Engine engine) throws IOException {
    Server server = start(host.mount("--abi", 2).on(engine));
    log(server, "one");
    server.write("main", "hello\n");

    byte[] capture = server.command("logcat", "-d", "-B").quietOutputBytes();
    byte[] withUids = server.command("logcat", "-d", "-B", "-v", "uid").quietOutputBytes();
    Files.write(host.path("v2"), withUids);

    Command readingBack = server.command("logcat", "--input", "-", "-v", "tag");
    assertThat(readingBack.inputByPipe(capture).quietOutput())
        .isEqualTo("I/log     : one\nI/untagged: hello\n");
    assertThat(logcat(server, "--input", "v2", "--uid", 0, "-m", 1, "-v", "raw"))
        .as("root's first entry in the capture with uids")
        .isEqualTo("one\n");
    Command twoReads = host.command("dd", "if=m/main", "bs=5k", "count=2", "status=none");
    assertThat(capture)
        .as("-B against the node's own bytes")
        .isEqualTo(twoReads.quietOutputBytes());
  }

  @OnBothEngines
  void dumpEndsWhileWritersFlood(Engine engine) {
    Server server = start(host.mount().on(engine));
    Command flood = server.command(Scripts.path("log-forever"), "flood");
    List<Running> writers = List.of(flood.start(), flood.start(), flood.start());
    Await.until(
        () -> Long.parseLong(server.run("logctl", "len", "main").strip()) > 60_000,
        () -> "the log to fill");

    String dump = logcat(server, "-b", "main", "-d", "-v", "raw");

    assertThat(dump.lines().distinct()).as("different lines").containsExactly("flood");
    for (Running writer : writers) {
      assertThat(writer.isAlive()).as("a writer still floods").isTrue();
      assertThat(writer.err()).as("a writer's errors").isEmpty();
    }
  }

  @OnBothEngines
  void uidsAreSelectedAndShownUnderAbi2(Engine engine) {
    Server server = start(host.mount("--abi", 2).on(engine));
    log(server, "root");
    server.command("log", "user").under("setpriv", "--reuid", USER).quietOutput();

    assertThat(logcat(server, "-b", "main", "-d", "--uid", USER, "-v", "uid"))
        .matches("I/log     \\( 4242: *\\d+\\): user\n");
  }

  @OnBothEngines
  void uidsNeedAbi2(Engine engine) {
    Server server = host.mount().on(engine).start();

    server.command("logcat", "-d", "--uid", 0).run().failedWith("--abi 2");
  }

  @Test
  void missingDeviceFailsLoudly() {
    Result result = withoutServer("logcat", "-d");

    assertThat(result.status()).as("logcat's exit status").isEqualTo(1);
    String node = host.nameOf(host.path("m/main"));
    result.failedWith(
        "Unable to open log device '" + node + "': No such file or directory\n", "alogfs mount");
    withoutServer("log", "hello").failedWith("No such file", "alogfs mount");
    withoutServer("log", "-p", "x", "hello").failedWith("not a priority");
  }

  @Test
  void plainFileInANodesPlaceIsRefusedAndLeftAlone() {
    Path file = host.write("m/main", "");

    withoutServer("log", "hi").failedWith("not a log");
    withoutServer("logcat", "-d").failedWith("not a log");

    assertThat(file).isEmptyFile();
  }

  private Result withoutServer(Object... words) {
    return host.command(words).env("ALOGFS_DIR", host.path("m")).run();
  }
}
