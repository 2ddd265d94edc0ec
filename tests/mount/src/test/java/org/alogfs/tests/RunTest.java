package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Bursts;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.IdleRun;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RunTest {
  @AutoClose private final Host host = new Host();

  private Command runAttached(Object... arguments) {
    return host.alogfsRun("--attach", "/dev/log", arguments);
  }

  @OnBothEngines
  void worksBesideSyslogWhichStillReceives(Engine engine) {
    host.run("mount", "--make-rshared", "/");
    Running syslog =
        host.command(Clients.build("clients/syslog.c"), Scripts.path("idle")).interactive().start();
    host.awaitFile("/dev/log");
    String mountsBefore = host.run("cat", "/proc/mounts");

    Command run =
        host.alogfsRun(
            "--engine", engine, "--logcat", "--", "sh", "-c", "test -d /dev/log && log inside");
    String shown = run.env("ANDROID_PRINTF_LOG", "tag").mergingErrors().output();

    assertThat(shown).isEqualTo("I/log     : inside\n");
    assertThat(host.run("cat", "/proc/mounts")).as("the host's mounts").isEqualTo(mountsBefore);
    assertThat(String.join(" ", host.list("/dev")))
        .as("the host's /dev")
        .isEqualTo("fd fuse log null ptmx pts random shm tty urandom zero");
    assertThat(host.processesNamed("java")).as("servers left").isEmpty();

    host.run("busybox", "logger", "afterwards");
    syslog.type("\n");
    assertThat(syslog.finish().succeeded()).containsPattern("syslog got: .*afterwards");
  }

  @Quick
  @OnBothEngines
  void ordinaryUserGetsEverySpellingAndTheRestOfDev(Engine engine) {
    host.run("ln", "-s", "/run/none/dev-log", "/dev/log");
    host.write("/dev/shm/file", "shared");
    IdleRun run = new IdleRun(host, USER, "--engine", engine, "--log", "apps", "--abi", 2);
    Server inside = run.server();

    assertThat(inside.run("id", "-u")).as("the uid").isEqualTo(USER + "\n");
    assertThat(run.command().procFile("status")).content().contains("CapEff:\t0000000000000000");

    List<String> spellings = List.of("log/main", "log_main", "alog/main", "log_apps");
    spellings.forEach(node -> inside.command("tee", "/dev/" + node).input(node + "\n").output());
    assertThat(inside.command("logcat", "-b", "all", "-d", "-v", "raw", "--uid", USER).lines())
        .filteredOn(line -> !line.startsWith("-"))
        .isEqualTo(spellings);

    assertThat(inside.run("cat", "/dev/shm/file")).isEqualTo("shared");
    assertThat(inside.command("cat", "/dev/fd/0").input("by number").output())
        .isEqualTo("by number");
    assertThat(inside.run("script", "-qec", "test -t 0 && echo pty", "/dev/null")).contains("pty");
    run.finish().succeeded();
    assertThat(host.run("readlink", "/dev/log"))
        .as("the host's /dev/log")
        .isEqualTo("/run/none/dev-log\n");
  }

  @Test
  void saysWhatToEnableWhereUserNamespacesAreOff() {
    Result result =
        host.alogfsRun("--", "true").under(Scripts.path("without-user-namespaces")).run();

    result.failedWith("user namespace", "user.max_user_namespaces");
    assertThat(result.status()).isEqualTo(125);
  }

  @OnBothEngines
  void logcatMissesNothingThoughTheRingLapsManyTimes(Engine engine) {
    Result result =
        host.alogfsRun(
                "--engine", engine, "--logcat", "--size", "16K", "--", "sh", "-c", "seq 5000 | log")
            .run();

    assertThat(result.succeeded()).as("standard output").isEmpty();
    Bursts.assertNumbered(result.err().lines().toList(), 5000);
  }

  @OnBothEngines
  void attachUsesAnExistingMountAndPrintsOnlyTheCommandsEntries(Engine engine) {
    Server server = host.mount().at("/dev/log").on(engine).start();
    server.run("log", "earlier");

    Path script = Scripts.path("log-last-after-a-line");
    Running attached = runAttached("--logcat", "--", script).interactive().start();
    host.awaitFile("started");
    // It must stay alive: a writer that has ended may have been the command's, and is shown.
    server.command("log").interactive().start().type("outsider\n");
    Await.untilAsserted(() -> assertThat(server.messages("main")).contains("outsider"));
    attached.type("\n");

    Result result = attached.finish();
    assertThat(result.succeeded()).as("standard output").isEmpty();
    assertThat(result.err()).as("the entries shown").isEqualTo("last\n");

    runAttached("--", "log", "user").asUser(USER).output();
    runAttached("--", "alogfs", "unmount").output();
    assertThat(server.command("logcat", "-b", "main", "-d", "-v", "raw").lines())
        .as("the log, after an unmount inside a run")
        .containsExactly("earlier", "outsider", "last", "user");
    server.unmount();
  }

  @Test
  void attachShowsTheCommandsProcessesWhateverTheirNamespaceUidOrParent() {
    List<String> writers = List.of("mounts", "pids", "uid", "orphan");
    host.mount().at("/dev/log").start();
    Running attached =
        runAttached("--logcat", "--", Scripts.path("write-from-distant-children"))
            .under("setpriv", "--bounding-set", "-sys_ptrace")
            .interactive()
            .start();

    for (String writer : writers) {
      attached.awaitError("-" + writer);
      attached.type("\n");
    }

    Result result = attached.finish();
    result.succeeded();
    assertThat(result.err().lines()).filteredOn(line -> !line.startsWith("-")).isEqualTo(writers);
  }

  @Test
  void attachFromAnotherPidNamespaceTakesNoPidForAnOutsiders() {
    // The command's pid, as the server gives it, is in the inner namespace a living outsider's.
    host.mount().at("/dev/log").start();
    host.command("tee", "/proc/sys/kernel/ns_last_pid").input("1999").output();

    Command attached =
        runAttached("--logcat", "--", "log", "shown")
            .under(Scripts.path("among-outsiders"), 2100, 100)
            .under("unshare", "--pid", "--fork", "--mount-proc");

    assertThat(attached.mergingErrors().output()).isEqualTo("shown\n");
  }

  @Quick
  @Test
  void streamsArgumentsEnvironmentAndStatusPassThrough() {
    Result result =
        host.alogfsRun(Scripts.path("show-what-arrives"), "--help", "", "--", "@file", "a b")
            .input("in")
            .env("LC_ALL", "C")
            .env("ALOGFS_DIR", "/elsewhere")
            .run();

    assertThat(result.out().lines())
        .containsExactly(
            "input: in",
            "arguments: [--help][][--][@file][a b]",
            "LC_ALL: C",
            "ALOGFS_DIR: /dev/log");
    assertThat(result.err()).as("standard error").isEqualTo("err\n");
    assertThat(result.status()).as("the status").isEqualTo(7);
  }

  @Test
  void ourOwnFailuresHaveTheirOwnStatus() {
    assertThat(host.alogfsRun("--", "no-such-program").run().status())
        .as("not found")
        .isEqualTo(127);
    assertThat(host.alogfsRun("--", "/dev/null").run().status())
        .as("not executable")
        .isEqualTo(126);
    assertThat(host.alogfsRun("--size", "3", "--", "true").run().status())
        .as("a bad option")
        .isEqualTo(125);
    host.alogfsRun("--attach", "/none", "--", "true")
        .run()
        .failedWith("cannot attach", "alogfs mount");
    host.alogfsRun("--attach", "/none", "--abi", "2", "--", "true")
        .run()
        .failedWith("--abi", "--attach");
  }

  @Test
  void signalsReachTheCommandAndItsDeathIsOurs() {
    Running run = host.alogfsRun("--logcat", "--", Scripts.path("log-usr1")).start();
    run.awaitError("ready");

    run.signal("USR1");
    run.awaitError("caught");
    run.signal("TERM");

    assertThat(run.finish().status()).as("the status after SIGTERM").isEqualTo(128 + 15);
  }

  @Test
  void controlCOnTheTerminalReachesTheCommandOnceAndSparesTheServer() {
    String run = "exec alogfs run --logcat -- " + Scripts.path("log-interrupts");
    Running terminal = host.command("script", "-qec", run, "/dev/null").interactive().start();
    host.awaitFile("started");

    terminal.type("\3");
    host.awaitFile("caught");
    host.write("done", "");

    assertThat(terminal.finish().succeeded()).containsOnlyOnce("interrupted");
  }

  @Test
  void stopsWithACommandThatAnswersControlZWithSigstop() {
    Running run = host.alogfsRun("--", Scripts.path("stop-on-tstp")).start();
    run.awaitOutput("ready");

    run.signal("TSTP");
    run.process().awaitStop();
    run.process().resume();

    assertThat(run.finish().status()).as("the command's own status").isEqualTo(9);
  }

  @OnBothEngines
  void stalledStandardErrorNeitherHangsTheCommandNorLosesEntriesInSilence(Engine engine) {
    int count = 30_000;
    Path done = host.path("done");
    List<String> lines =
        host.alogfsRun(
                "--engine", engine, "--logcat", "--", Scripts.path("flood-the-log"), count, done)
            .under(Scripts.path("with-stalled-output"), done)
            .lines();

    List<String> notices = lines.stream().filter(line -> line.contains("not shown")).toList();
    int shown = lines.size() - notices.size();
    int admitted = notices.stream().mapToInt(RunTest::lastNumber).sum();
    assertThat(notices).as("notices of entries not shown").isNotEmpty();
    assertThat(shown + admitted).as("entries shown, or counted in a notice").isEqualTo(count);
  }

  private static int lastNumber(String line) {
    return Integer.parseInt(line.substring(line.lastIndexOf(' ') + 1));
  }

  @Test
  void killingItLeavesNothingBehind() {
    Running run = host.alogfsRun("--", "sh", "-c", "echo $$; exec sleep 600").start();
    run.awaitOutput("\n");
    HostProcess command = host.process(Long.parseLong(run.out().strip()));

    run.signal("KILL");

    command.awaitEnd();
    Await.untilAsserted(() -> assertThat(host.processesNamed("java")).as("servers left").isEmpty());
  }
}
