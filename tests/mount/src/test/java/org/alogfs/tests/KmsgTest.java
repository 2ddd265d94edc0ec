package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Bursts;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Confinement;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.IdleRun;
import org.alogfs.tests.harness.LogId;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** /dev/kmsg and /dev/pmsg0 under 'alogfs run'. A plain file stands for each of the host's. */
class KmsgTest {
  @AutoClose private final Host host = new Host();

  private Command run(Object... arguments) {
    return host.alogfsRun(arguments).env("ANDROID_PRINTF_LOG", "tag");
  }

  private static List<Object> writing(String... records) {
    return List.of(Scripts.path("write-records"), "/dev/kmsg", records);
  }

  @Quick
  @ParameterizedTest
  @CsvSource({
    "0, --engine=direct",
    "0, --engine=jnr-fuse",
    "0, --logd-only",
    "0, --root=/",
    "4242, --engine=direct",
    "4242, --logd-only"
  })
  void lastWordsAreShownAndNeverReachTheHost(int uid, String option) {
    Path hosts = host.write("/dev/kmsg", "");
    List<Object> command =
        writing(
            "<3>apexd: failed\\n", "<6>healthd: no newline", "<14>init: facility\\n", "bare\\n");

    Result result = run("--logcat", option, "--", command).asUser(uid).run();

    result.succeeded();
    assertThat(result.err().lines())
        .containsExactly(
            "E/apexd   : failed",
            "I/healthd : no newline",
            "I/init    : facility",
            "W/        : bare");
    assertThat(hosts).as("the host's /dev/kmsg").isEmptyFile();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--engine=direct", "--logd-only"})
  void recordsAreEntriesOfTheLogKernelAlsoAfterAJvmsDeath(String option) {
    Server inside = new IdleRun(host, 0, option).server();
    String audit = "type=1400 audit(1.0:2): avc: denied";

    inside.run(writing("<3>tag: before\\n"));
    Await.untilAsserted(() -> assertThat(inside.logd().dump()).hasSize(1));
    inside.killJvm();
    inside.run(writing("<3>tag: " + audit + "\\n"));

    Await.untilAsserted(
        () ->
            assertThat(inside.logd().dump())
                .extracting(Entry::message)
                .containsExactly("before", audit));
    assertThat(inside.logd().dump()).extracting(Entry::log).containsOnly(LogId.KERNEL);
  }

  @Test
  void withAMountEachWriteIsOneEntryWithItsWritersPid() {
    Server inside = new IdleRun(host, 0).server();

    inside.run(writing("one", "two", "<4>tag: array<3>x\\nsecond line\\n"));

    List<Entry> entries = inside.logd().dump();
    assertThat(entries)
        .extracting(Entry::message)
        .containsExactly("one", "two", "array<3>x\nsecond line");
    assertThat(entries).extracting(Entry::pid).doesNotContain(0).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--engine=direct", "--logd-only"})
  void floodAndOverlongLineArriveWhole(String option) {
    Result flood =
        run("--logcat", option, "--", "sh", "-c", "seq 5000 | grep --line-buffered . >/dev/kmsg")
            .env("ANDROID_PRINTF_LOG", "raw")
            .run();
    Result overlong =
        run("--logcat", option, "--", writing("x".repeat(9000)))
            .env("ANDROID_PRINTF_LOG", "raw")
            .run();

    Bursts.assertNumbered(flood.err().lines().toList(), 5000);
    assertThat(overlong.err().replace("\n", ""))
        .as("the overlong line's pieces")
        .isEqualTo("x".repeat(9000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--engine=direct", "--logd-only"})
  void readGivesTheEndOfTheFileAndTakesNothing(String option) {
    Result result =
        run("--logcat", option, "--", "sh", "-c", "echo 'tag: kept' >/dev/kmsg; cat /dev/kmsg")
            .run();

    assertThat(result.succeeded()).as("what was read").isEmpty();
    assertThat(result.err()).isEqualTo("W/tag     : kept\n");
  }

  @Test
  void attachedServerStoresThePrivilegedsRecordsAndOthersAreToldThatItDoesNot() {
    Server server = host.logd().start();
    List<Object> attach = List.of("--attach", server.dir());

    Result root = run(attach, "--logcat", "--", writing("<3>tag: \"root\"\\n")).run();
    Result shown = run(attach, "--logcat", "--", writing("<3>tag: user\\n")).asUser(USER).run();
    Result unshown = run(attach, "--", writing("<3>tag: user\\n")).asUser(USER).run();

    assertThat(root.err()).as("root's --logcat").isEqualTo("E/tag     : \"root\"\n");
    assertThat(shown.err()).as("the user's --logcat").isEqualTo("E/tag     : user\n");
    assertThat(unshown.err()).as("without --logcat").contains("does not take", "Add --logcat");
    assertThat(server.messages("kernel")).containsExactly("\"root\"");
  }

  @Test
  void innerRunHasItsOwn() {
    Result result =
        run(
                "--logcat",
                "--logd-only",
                "--",
                "alogfs",
                "run",
                "--logd-only",
                "--",
                writing("tag: inner\\n"))
            .run();

    result.succeeded();
    assertThat(result.err()).as("what the outer run shows").isEmpty();
  }

  @Test
  void kernelLogOptionStillReadsTheHosts() {
    host.write("/dev/kmsg", "<6>host: line\n");

    IdleRun run = new IdleRun(host, 0, "--logcat", "--kernel-log", "/dev/kmsg");

    run.running().awaitError("line");
    assertThat(run.finish().err()).isEqualTo("line\n");
  }

  @Test
  void plainContainerGetsBothUntilTheCommandEnds() {
    host.run("ln", "-s", "pts/99", "/dev/kmsg"); // As a killed run leaves it.
    String script = "echo any >/dev/pmsg0 && echo 'tag: contained' >/dev/kmsg";

    Result result =
        run("--logd-only", "--logcat", "--", "sh", "-c", script)
            .under(Confinement.NO_NAMESPACES.words())
            .run();

    result.succeeded();
    assertThat(Bursts.entries(result)).containsExactly("W/tag     : contained");
    assertThat(host.list("/dev")).doesNotContain("kmsg", "pmsg0");
  }

  @Test
  void plainContainerThatHasTheHostsDeviceIsWarned() {
    host.write("/dev/kmsg", "");

    Result result = run("--logd-only", "--", "true").under(Confinement.NO_NAMESPACES.words()).run();

    assertThat(result.err()).contains("/dev/kmsg is the host's");
    assertThat(host.path("/dev/kmsg")).isRegularFile();
  }

  @Test
  void pmsgTakesAnythingAndKeepsNothing() {
    Path hosts = host.write("/dev/pmsg0", "");

    Result result =
        run(
                "--logcat",
                "--",
                "dd",
                "if=/dev/urandom",
                "of=/dev/pmsg0",
                "bs=1M",
                "count=2",
                "conv=nocreat",
                "status=none")
            .asUser(USER)
            .run();

    result.succeeded();
    assertThat(result.err()).as("entries").isEmpty();
    assertThat(hosts).as("the host's /dev/pmsg0").isEmptyFile();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--engine=direct", "--logd-only"})
  void longWriteIsTakenWholeAndALevelInMidTextStaysText(String option) {
    Server inside = new IdleRun(host, 0, option).server();
    String writeOnce = "open F, '>', '/dev/kmsg'; print syswrite F, 'x' x 2999 . qq(\\n)";

    inside.run(writing("<3>tag: expected <1>x\\n"));
    String taken = inside.run("perl", "-e", writeOnce);

    assertThat(taken).as("the bytes taken").isEqualTo("3000");
    Await.untilAsserted(
        () ->
            assertThat(inside.logd().dump())
                .extracting(Entry::message)
                .containsExactly("expected <1>x", "x".repeat(2000), "x".repeat(999)));
  }

  @Test
  void daemonThatOpensTheTerminalDoesNotAcquireIt() {
    Result result =
        run("--logd-only", "--", "setsid", "--wait", "sh", "-c", "exec 3<>/dev/kmsg; ps -o tty= $$")
            .run();

    assertThat(result.succeeded()).as("its controlling terminal").isEqualTo("?\n");
  }

  @Test
  void childThatOutlivesTheRunStillHasPmsg() {
    host.run("mkfifo", "go");
    run("--", Scripts.path("leave-a-child"), "go", "report", "stat", "-Lc", "%F", "/dev/pmsg0")
        .output();

    host.write("go", "");

    Await.untilAsserted(
        () -> assertThat(host.read("report")).isEqualTo("character special file\n"));
  }
}
