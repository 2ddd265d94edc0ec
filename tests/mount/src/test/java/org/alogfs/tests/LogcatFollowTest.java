package org.alogfs.tests;

import static org.alogfs.tests.harness.LogId.STATS;
import static org.alogfs.tests.harness.Quiet.log;
import static org.alogfs.tests.harness.Quiet.start;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Backdated;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** logcat waiting for entries, on the nodes in /dev/log and on the sockets in "s". */
class LogcatFollowTest {
  private static final Pattern LOSS = Pattern.compile("lost (\\d+)");

  @AutoClose private final Host host = new Host();

  private Server mountWithSockets(Object... options) {
    return start(host.mount(options).at("/dev/log").withSockets());
  }

  /** Prints bare messages. */
  private Command onMain(String directory, Object... arguments) {
    return host.command("logcat", "--dir", directory, "-b", "main", "-v", "raw", arguments);
  }

  private static List<String> withoutBanners(String output) {
    return output.lines().filter(line -> !line.startsWith("-")).toList();
  }

  @Quick
  @OnBothEngines
  void followsUntilTheDeviceGoes(Engine engine) {
    Server server = host.mount().on(engine).start();
    log(server, "old");
    log(server, "recent");

    Running logcat = server.command("logcat", "-T", 1, "-v", "raw").start();
    logcat.awaitOutput("recent");
    log(server, "-b", "system", "new");
    logcat.awaitOutput("new\n");
    server.unmount();

    logcat.finish().failedWith("Unable to read log device", "alogfs mount");
    assertThat(logcat.out()).doesNotContain("old");
  }

  @OnBothEngines
  void followingKeepsTheOrderAcrossLogs(Engine engine) {
    int count = 2000;
    Server server = start(host.mount().on(engine));
    log(server, "ready");
    Running logcat = server.command("logcat", "-v", "raw", "-m", 1 + count).start();
    logcat.awaitOutput("ready");

    host.command(Scripts.path("write-in-turn"), count, server.node("main"), server.node("system"))
        .quietOutput();

    assertThat(logcat.finish().succeededQuietly().lines())
        .filteredOn(line -> line.matches("\\d.*"))
        .isEqualTo(IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList());
  }

  @OnBothEngines
  void closedPipeEndsItQuietlyWithNoFurtherEntry(Engine engine) {
    Server server = start(host.mount().on(engine));
    log(server, "one");

    Command logcat = server.command("logcat", "-b", "main", "-v", "raw");

    assertThat(logcat.under(Scripts.path("through-head")).quietOutput()).isEqualTo("one\n");
  }

  @Test
  void aFollowerWaitsOnBothDoorsUntilTheServerEnds() {
    Server server = mountWithSockets();
    log(server, "one");
    Running onBoth = host.command("logcat", "-b", "main,stats", "-v", "raw", "-m", 3).start();
    Running onSockets = onMain("s").start();

    onBoth.awaitOutput("one");
    new Backdated(host).event(STATS, 7, 2).sendTo(server);
    onBoth.awaitOutput("2");
    log(server, "three");
    onSockets.awaitOutput("three");

    assertThat(withoutBanners(onBoth.finish().succeeded()))
        .as("main from its node and stats from the sockets")
        .containsExactly("one", "2", "three");
    server.unmount();
    onSockets.finish().failedWith("Unable to read log device", "The server has ended");
    assertThat(withoutBanners(onSockets.out()))
        .as("main from the sockets")
        .containsExactly("one", "three");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/dev/log", "s"})
  void aLappedFollowerSaysHowManyItLost(String directory) {
    int count = 20_000;
    Server server = mountWithSockets("--size", "64K");
    log(server, 0);
    Running logcat = onMain(directory).start();
    logcat.awaitOutput("0");

    logcat.process().stop();
    server.command("log").input(host.run("seq", count)).quietOutput();
    logcat.process().resume();

    logcat.awaitOutput(count + "\n");
    logcat.awaitError("lost");
    Await.untilAsserted(
        () ->
            assertThat(logcat.out().lines().count() + sumOfLosses(logcat.err()))
                .as("entries shown or reported lost")
                .isEqualTo(1 + count));
    assertThat(logcat.err().lines()).as("warnings").allMatch(LOSS.asPredicate());
  }

  private static long sumOfLosses(String warnings) {
    return LOSS.matcher(warnings).results().mapToLong(loss -> Long.parseLong(loss.group(1))).sum();
  }

  /** The wait ends on a node at three quarters of the log, and on the sockets when it is full. */
  @ParameterizedTest
  @CsvSource({"/dev/log, 28", "s, 33"})
  void wrapWaitsForTheLogToFillOrTheTimeToPass(String directory, int entriesToFill) {
    Server server = mountWithSockets("--size", "64K");
    log(server, "old");
    Instant now = Instant.now();
    String since = "%d.%06d".formatted(now.getEpochSecond(), now.getNano() / 1000);

    assertThat(onMain(directory, "--wrap", "-t", since).quietOutput())
        .as("with no entry since the start")
        .isEmpty();

    log(server, "new");
    Await.until(() -> server.status().log("main").readers().isEmpty(), () -> "no reader");
    Running patient = onMain(directory, "--wrap", "-t", since).start();
    Await.until(() -> !server.status().log("main").readers().isEmpty(), () -> "" + patient);
    assertThat(onMain(directory, "--wrap=1", "-t", since).quietOutput())
        .as("after a wait of one second")
        .isEqualTo("new\n");
    assertThat(patient.isAlive()).as("the one with no limit still waits").isTrue();

    server.command("log").input((" ".repeat(2000) + "\n").repeat(entriesToFill)).quietOutput();
    assertThat(patient.finish().succeededQuietly()).as("once the log is full").isNotEmpty();
  }
}
