package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Confinement;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Making writers wait takes nothing else from the command. */
class WaitingSideEffectsTest {
  private static final String WATCHER = "alogfs-wait";

  @AutoClose private final Host host = new Host();

  private static Path connects() {
    return Clients.build("clients/connects.c");
  }

  private static void assertOnlyLogdwsSocketsChanged(List<String> report) {
    assertThat(report)
        .contains(
            "logdw: blocking",
            "from a thread: blocking",
            "among signals: blocking",
            "close-on-exec: kept",
            "another path: non-blocking",
            "a stream: EPROTOTYPE, non-blocking",
            "a bad pointer: EFAULT",
            "a bad descriptor: EBADF");
  }

  @Quick
  @Test
  void onlySocketsToLogdwChangeAndTheyKeepTheirOptions() {
    List<String> report = host.alogfsRun("--", connects()).lines();

    assertOnlyLogdwsSocketsChanged(report);
    assertThat(report).contains("an earlier option: kept");
  }

  @Test
  void whereTheSocketIsOutOfReachItIsReplacedAndOthersAreStillLeftAlone() {
    List<String> report =
        host.alogfsRun("--", connects()).under(Confinement.NO_GETFD.words()).lines();

    assertOnlyLogdwsSocketsChanged(report);
    assertThat(report).as("the sign of a replacement").contains("an earlier option: lost");
  }

  @Test
  void noWaitLeavesLogdwsSocketsAloneEvenInsideARunThatWaits() {
    assertThat(host.alogfsRun("--no-wait", "--", connects()).lines())
        .as("by itself")
        .contains("logdw: non-blocking");
    assertThat(host.alogfsRun("--", "alogfs", "run", "--no-wait", "--", connects()).lines())
        .as("inside another")
        .contains("logdw: non-blocking");
  }

  @Test
  void noWaitLeavesTheOneListenerToTheCommand() {
    List<Object> wantsAListener = List.of(Confinement.LISTENER.words(), "true");

    host.alogfsRun("--", wantsAListener).run().failedWith("busy");
    host.alogfsRun("--no-wait", "--", wantsAListener).output();
  }

  @Test
  void waitAndNoWaitTogetherAreRefused() {
    host.alogfsRun("--wait", "--no-wait", "--", "true").run().failedWith("--wait or --no-wait");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, USER})
  void childThatOutlivesTheRunStillConnectsAndTheWatcherEndsWithIt(int uid) {
    host.run("mkfifo", "-m", "666", "go");
    Command run =
        host.alogfsRun(
            "--", Scripts.path("leave-a-child"), "go", "home/report", connects(), "home/socket");

    // It would not end if anything held the pipe.
    run.asUser(uid).under(Scripts.path("into-a-pipe")).output();
    assertThat(host.processesNamed(WATCHER)).as("watchers while the child lives").hasSize(1);

    host.write("go", "");
    Await.untilAsserted(
        () -> assertThat(host.processesNamed(WATCHER)).as("watchers after its end").isEmpty());
    assertThat(host.read("home/report")).isEqualTo("another path: non-blocking\n");
  }

  @Test
  void commandConnectsWhileTheRunItselfIsStopped() {
    Running run =
        host.alogfsRun("--", Scripts.path("after-a-line"), connects()).interactive().start();
    run.awaitOutput("ready");
    Await.until(() -> !host.processesNamed(WATCHER).isEmpty(), () -> "the watcher");

    run.process().stop();
    run.type("\n");
    run.awaitOutput("among signals");
    run.process().resume();

    assertOnlyLogdwsSocketsChanged(run.finish().succeeded().lines().toList());
  }

  @Test
  void runLeavesNoProcessWhereNothingReapsOrphans() {
    String processes =
        host.run(
            "unshare",
            "--pid",
            "--fork",
            "--mount-proc",
            "perl",
            "-e",
            "system 'alogfs run true'; exec 'ps -eo comm='");

    assertThat(processes).isEqualTo("ps\n");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, USER})
  void runWithANamespaceDoesNotForbidNewPrivileges(int uid) {
    assertThat(host.alogfsRun("--", "cat", "/proc/self/status").asUser(uid).lines())
        .contains("NoNewPrivs:\t0");
  }

  @Test
  void userOfAPlainContainerKeepsSetuidProgramsUnlessTheyAskToWait() {
    host.run("chmod", "1777", "/dev");

    Result unasked = inPlainContainer("--", "cat", "/proc/self/status");
    assertThat(unasked.succeeded()).as("without --wait").contains("NoNewPrivs:\t0");
    assertThat(unasked.err())
        .containsOnlyOnce("cannot be made to wait")
        .contains("setuid", "Add --wait");

    Result asked = inPlainContainer("--wait", "--", connects());
    assertThat(asked.succeeded().lines()).as("with --wait").contains("logdw: blocking");
    assertThat(asked.err()).doesNotContain("cannot be made to wait");
  }

  private Result inPlainContainer(Object... arguments) {
    return host.alogfsRun("--logd-only", arguments)
        .asUser(USER)
        .under(Confinement.NO_NAMESPACES.words())
        .run();
  }

  @Test
  void runWorksAfterAnUnshareOfPidsWhichAllowsNoThread() {
    String report =
        host.alogfsRun("--logd-only", "--", "sh", "-c", "sleep 0.2; echo ran")
            .under("unshare", "--pid")
            .output();

    assertThat(report).isEqualTo("ran\n");
  }

  @Test
  void closedStandardStreamsStayClosedAndAWarningDoesNoHarm() {
    Result result =
        host.alogfsRun("--logd-only", "--", "sh", "-c", "test ! -e /proc/$$/fd/2 && exit 7")
            .under("sh", "-c", "exec \"$@\" <&- >&- 2>&-", "sh")
            .under(Confinement.NO_SECCOMP.words())
            .run();

    assertThat(result.status()).isEqualTo(7);
  }
}
