package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.alogfs.tests.harness.Bursts;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Confinement;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where Android's writers may drop entries, or have, we say so. */
class DropsTest {
  private static final int BURST = 2000;
  private static final String MAY_HAVE_LOST = "may have lost the end of its burst";

  @AutoClose private final Host host = new Host();
  private List<Object> confinement = List.of();

  /** Returns once the burst has been sent to a server that took nothing meanwhile. */
  private Running burstAtStoppedServer(List<?> options, Object... burstArguments) {
    Running run =
        host.alogfsRun(
                "--logcat",
                options,
                "--",
                Scripts.path("after-a-line"),
                Guests.burst(),
                burstArguments)
            .under(confinement)
            .interactive()
            .start();
    run.awaitOutput("ready");
    List<HostProcess> jvms = host.processesNamed("java");
    jvms.forEach(HostProcess::stop);
    run.type("\n");
    run.awaitOutput("dropped");
    // The end of the command continues the JVM of its run too, which may then be gone already.
    jvms.forEach(HostProcess::resumeUnlessEnded);
    return run;
  }

  private List<Object> withoutWaiting(boolean attached) {
    return attached
        ? List.of("--no-wait", "--attach", host.logd().start().dir())
        : List.of("--no-wait");
  }

  @Quick
  @ParameterizedTest(name = "attached: {0}")
  @ValueSource(booleans = {false, true})
  void reportedDropIsASentenceInPlaceAndATotalAtTheEnd(boolean attached) {
    Running run = burstAtStoppedServer(withoutWaiting(attached), BURST, "last");
    int dropped = Bursts.dropped(run.out());
    run.awaitError("\n" + (BURST - dropped) + "\n");

    run.endInput();
    Result result = run.finish();

    result.succeeded();
    List<String> lines = result.err().lines().toList();
    Bursts.assertNumbered(lines.subList(0, BURST - dropped), BURST - dropped);
    assertThat(lines.subList(BURST - dropped, lines.size()))
        .satisfiesExactly(
            report ->
                assertThat(report)
                    .matches("alogfs: process \\d+ dropped " + dropped + " entries here.*"),
            entry -> assertThat(entry).isEqualTo("last"),
            total -> assertThat(total).contains("in all", "dropped " + dropped + " entries"));
  }

  @ParameterizedTest(name = "attached: {0}")
  @ValueSource(booleans = {false, true})
  void burstThatEndsInAFullBufferIsSaidToBeIncomplete(boolean attached) {
    Result result = burstAtStoppedServer(withoutWaiting(attached), BURST).finish();

    assertThat(Bursts.dropped(result.succeeded())).as("entries dropped").isPositive();
    assertThat(Bursts.remarks(result)).singleElement().asString().contains(MAY_HAVE_LOST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"path-length", "dontwait"})
  void writerThatCannotBeMadeToWaitIsFoundOut(String kind) {
    Result result = burstAtStoppedServer(List.of(), BURST, kind, "unreported").finish();

    assertThat(Bursts.dropped(result.succeeded())).as("entries dropped").isPositive();
    assertThat(Bursts.remarks(result)).singleElement().asString().contains(MAY_HAVE_LOST);
  }

  @Test
  void burstThatFitsTheBufferDrawsNoRemark() {
    Result result = burstAtStoppedServer(List.of("--no-wait"), 150).finish();

    Bursts.assertNumbered(result.err().lines().toList(), 150);
  }

  @Test
  void statusCountsAFullBuffer() {
    Server server = host.logd().withSocketsIn("/dev/socket").start();
    HostProcess jvm = server.jvm();

    jvm.stop();
    host.run(Guests.burst(), BURST);
    jvm.resume();

    assertThat(server.status().count("logd.full_buffers")).isEqualTo(1);
    assertThat(server.run("alogfs", "status")).contains("More may be lost");
  }

  @ParameterizedTest
  @CsvSource({
    "NO_SECCOMP, Allow that system call",
    "LISTENER, Run outside it",
    "NO_TRACING, --cap-add SYS_PTRACE"
  })
  void whereWritersCannotWaitItIsSaidOnceAndTheStatusStaysTheCommands(
      Confinement confinement, String remedy) {
    Result result =
        host.alogfsRun("--", "sh", "-c", "$0 1 && $0 1 && exit 7", Guests.burst())
            .under(confinement.words())
            .run();

    assertThat(result.status()).as("the status").isEqualTo(7);
    assertThat(result.err().lines()).singleElement().asString().contains("wait", remedy);
  }

  @Test
  void noWaitSilencesThat() {
    Result result =
        host.alogfsRun("--no-wait", "--", Guests.burst(), 1)
            .under(Confinement.NO_SECCOMP.words())
            .run();

    result.succeeded();
    assertThat(result.err()).isEmpty();
  }

  @Test
  void everyKindOfServerAndAnAttachedRunWarnOnceOfAShortQueue() {
    List<Object> shortQueue = List.of("unshare", "--net", Confinement.NO_NAMESPACES.words());
    List<Command> commands =
        List.of(
            host.logd().under(shortQueue).command(),
            host.mount().withSocketsIn("beside").under(shortQueue).command(),
            host.alogfsRun("--logd-only", "--", "true").under(shortQueue),
            host.alogfsRun("--attach", "s", "--", "true"));

    for (Command command : commands) {
      Result result = command.run();
      result.succeeded();
      assertThat(result.err().lines())
          .as(result.command())
          .singleElement()
          .asString()
          .contains("queue of 10", "max_dgram_qlen=2400");
    }
  }

  @Test
  void queueIsLongThoughProcSysIsReadOnly() {
    host.run("mount", "--bind", "-o", "ro", "/proc/sys", "/proc/sys");
    String mounts = host.run("findmnt", "--submounts", "/proc");

    Server server = host.logd().under("unshare", "--net").start();

    assertThat(server.status().count("logd.queue")).isEqualTo(2400);
    assertThat(host.run("findmnt", "--submounts", "/proc"))
        .as("the mounts of /proc")
        .isEqualTo(mounts);
  }

  @ParameterizedTest
  @CsvSource({"--wait, 11, false", "--no-wait, 200, true"})
  void fullShortQueueIsASignOfLossOnlyWhereWritersDoNotWait(
      String option, int count, boolean isSaid) {
    confinement = List.of("unshare", "--net", Confinement.NO_NAMESPACES.words());

    Result result = burstAtStoppedServer(List.of("--logd-only", option), count).finish();

    assertThat(result.err().contains(MAY_HAVE_LOST))
        .as("a remark in: %s", result.err())
        .isEqualTo(isSaid);
    assertThat(host.path("/dev/socket")).doesNotExist();
  }
}
