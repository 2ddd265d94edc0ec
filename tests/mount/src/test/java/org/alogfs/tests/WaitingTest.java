package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Await;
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

/**
 * Under 'alogfs run', writers that are built like Android's wait for the server and drop nothing.
 */
class WaitingTest {
  private static final int LONG_BURST = 100_000;

  /** Many times what a socket's buffer holds. */
  private static final int BURST = 5000;

  @AutoClose private final Host host = new Host();

  private static void assertShowsAllAndNothingElse(Result run, int count) {
    assertThat(Bursts.dropped(run.succeeded())).as("entries dropped").isZero();
    Bursts.assertNumbered(run.err().lines().toList(), count);
  }

  @Quick
  @Test
  void longBurstIsShownOnceAndInOrder() {
    assertShowsAllAndNothingElse(
        host.alogfsRun("--logcat", "--", Guests.burst(), LONG_BURST).run(), LONG_BURST);
  }

  @ParameterizedTest
  @CsvSource({"armv7a, qemu-arm-static", "aarch64, qemu-aarch64-static"})
  void longBurstUnderQemuIsShownOnceAndInOrder(String cpu, String qemu) {
    Result result =
        host.alogfsRun("--logcat", "--", qemu, Guests.burstForCpu(cpu), LONG_BURST).run();

    assertShowsAllAndNothingElse(result, LONG_BURST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"connect", "socketcall"})
  void programFor32BitX86WaitsWhicheverCallItConnectsWith(String call) {
    Path burst = Guests.burstForCpu("i386");
    boolean runsHere = host.command("alogfs", "run", "--no-wait", burst, 0).run().status() != 126;
    // This kernel may run no 32-bit programs. The emulator then turns both calls into its own.
    List<Object> command = runsHere ? List.of(burst) : List.of("qemu-i386-static", burst);

    assertShowsAllAndNothingElse(
        host.alogfsRun("--logcat", "--", command, BURST, call).run(), BURST);
  }

  @Test
  void eightChildrenAtOnceLoseNothingWhileEveryCoreIsBusy() {
    int each = LONG_BURST / 8;
    for (int core = 0; core < Runtime.getRuntime().availableProcessors(); core++) {
      host.command("sha256sum", "/dev/zero").start();
    }

    Result result =
        host.alogfsRun("--logcat", "--", Scripts.path("eight-bursts"), Guests.burst(), each)
            .env("ANDROID_PRINTF_LOG", "tag")
            .run();

    result.succeeded();
    assertThat(Bursts.remarks(result)).as("remarks").isEmpty();
    for (int tag = 1; tag <= 8; tag++) {
      String start = "I/%-8d: ".formatted(tag);
      Stream<String> lines = result.err().lines().filter(line -> line.startsWith(start));
      Bursts.assertNumbered(lines.map(line -> line.substring(start.length())).toList(), each);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, --logd-only",
    "0, --engine=jnr-fuse",
    "0, --root=/",
    "4242, --abi=1",
    "4242, --logd-only",
    "4242, --map-root"
  })
  void writersWaitForEveryKindOfRun(int uid, String option) {
    Command run = host.alogfsRun("--logcat", option, "--", Guests.burst(), BURST);

    assertShowsAllAndNothingElse((uid == 0 ? run : run.asUser(uid)).run(), BURST);
  }

  @ParameterizedTest
  @CsvSource({"0, true", "4242, false"})
  void attachedRunShowsABurstThatLapsTheServersLogManyTimes(int uid, boolean hasMount) {
    Server server = (hasMount ? host.mount().withSockets() : host.logd()).start();

    Result result =
        host.alogfsRun("--attach", server.dir(), "--logcat", "--", Guests.burst(), LONG_BURST)
            .asUser(uid)
            .run();

    assertShowsAllAndNothingElse(result, LONG_BURST);
    assertThat(server.status().log("main").written()).as("entries stored").isEqualTo(LONG_BURST);
  }

  @Test
  void attachedRunSaysHowMuchOfAFloodTheServerCouldNotKeepForIt() {
    int count = 10_000;
    Server server = host.logd().start();
    Running run =
        host.alogfsRun("--attach", server.dir(), "--logcat", "--", Scripts.path("idle"))
            .env("ANDROID_LOG_TAGS", "T:S")
            .interactive()
            .start();
    run.awaitOutput("\n");
    List<HostProcess> readers = new ArrayList<>(host.processesNamed("java"));
    readers.remove(server.jvm());

    readers.forEach(HostProcess::stop);
    server.logd().sendNumbered("x".repeat(4000), count);
    readers.forEach(HostProcess::resume);
    run.type("\n");

    // 32 MiB hold over 8,000 of them.
    assertThat(run.finish().err()).containsPattern("lost 1\\d{3} entries");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, USER})
  void innerRunReliesOnTheOutersListener(int uid) {
    Result result =
        host.alogfsRun("--", "alogfs", "run", "--logcat", "--", Guests.burst(), BURST)
            .asUser(uid)
            .run();

    assertShowsAllAndNothingElse(result, BURST);
  }

  @Test
  void rootOfAPlainContainerLosesNothingThoughItsQueueHoldsTen() {
    Result result =
        host.alogfsRun("--logd-only", "--logcat", "--", Guests.burst(), BURST)
            .under("setpriv", "--bounding-set", "-sys_admin,-sys_ptrace")
            .under(Confinement.NO_NAMESPACES.words(), Confinement.NO_GETFD.words())
            .under("unshare", "--net")
            .run();

    assertThat(Bursts.dropped(result.succeeded())).as("entries dropped").isZero();
    Bursts.assertNumbered(Bursts.entries(result), BURST);
    assertThat(Bursts.remarks(result)).singleElement().asString().contains("queue of 10");
  }

  @Test
  void writerWaitsOutTheDeathOfAJvm() {
    Running run =
        host.alogfsRun("--logcat", "--", Scripts.path("after-a-line"), Guests.burst(), LONG_BURST)
            .interactive()
            .start();
    run.awaitOutput("ready");
    HostProcess jvm = host.processesNamed("java").get(0);

    run.type("\n");
    run.awaitError("\n1000\n");
    jvm.endBy("KILL");

    assertShowsAllAndNothingElse(run.finish(), LONG_BURST);
  }

  @Test
  void writersStillWaitOnceTheWatcherHasBeenKilled() {
    Running run =
        host.alogfsRun("--logcat", "--", Scripts.path("after-a-line"), Guests.burst(), BURST)
            .interactive()
            .start();
    run.awaitOutput("ready");
    Await.until(() -> !host.processesNamed("alogfs-wait").isEmpty(), () -> "the watcher");

    host.processesNamed("alogfs-wait").get(0).endBy("KILL");
    run.type("\n");

    assertShowsAllAndNothingElse(run.finish(), BURST);
  }
}
