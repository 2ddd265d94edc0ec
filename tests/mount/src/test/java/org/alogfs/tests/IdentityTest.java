package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.InnerNamespaces;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Priority;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whom the server takes a caller for: which process, and with which rights. */
class IdentityTest {
  @AutoClose private final Host host = new Host();

  @OnBothEngines
  void pidAndTidStayRightWhenAnIdIsReused(Engine engine) {
    Server server = host.mount().on(engine).start();

    assertThat(server.run(Clients.build("clients/reused_id.c"))).isEqualTo("right every time\n");
    server.unmount();
  }

  @OnBothEngines
  void callerOutsideTheServersPidNamespaceIsProcessZero(Engine engine) {
    Running server =
        host.mount("--foreground").on(engine).under("unshare", "--pid", "--fork").command().start();
    host.awaitFile("m/main");
    Client outsider = host.clientOf("m");

    outsider.run("log", "hello");

    assertThat(outsider.messages("main")).containsExactly("hello");
    Entry entry = outsider.entries("main").get(0);
    assertThat(entry.priority()).as("the priority").isEqualTo(Priority.INFO);
    assertThat(entry.pid()).as("the pid").isZero();
    assertThat(entry.tid()).as("the tid").isZero();
    outsider.unmount();
    server.finish().succeeded();
  }

  @Quick
  @OnBothEngines
  void abi2ShowsEverythingOnlyToThePrivileged(Engine engine) {
    Server server = host.mount("--abi", 2, "--group", 5000).on(engine).start();
    server.asUser(USER + 1).run("log", "other's");
    server.asUser(USER).run("log", "own");

    assertThat(readAsUser(server, "--clear-groups")).as("with no right").containsExactly("own");
    assertThat(readAsUser(server, "--groups=9,5000"))
        .as("in the log's group")
        .containsExactly("other's", "own");
    assertThat(readAsUser(server, "--clear-groups", "--inh-caps=+syslog", "--ambient-caps=+syslog"))
        .as("with CAP_SYSLOG")
        .containsExactly("other's", "own");
    assertThat(readAsUser(server, "--clear-groups", "unshare", "--user", "--map-root-user"))
        .as("as root of the user's own namespace")
        .containsExactly("own");
    server.asUser(USER).command("logcat", "-c").run().failedWith("not permitted", "group");
  }

  /** The rights are more words for setpriv. */
  private static List<String> readAsUser(Server server, String... rights) {
    Result dump =
        server
            .command(Clients.build("clients/dump.c"), "node", "main")
            .under("setpriv", "--reuid", USER, "--regid", USER, rights)
            .run();
    dump.succeeded();
    return Entry.parse(dump.outBytes()).stream().map(Entry::message).toList();
  }

  @ParameterizedTest(name = "with pidfd_open: {0}")
  @ValueSource(booleans = {true, false})
  void threadsThatProcHidesAreSearchedForWithinALimit(boolean hasPidfd) {
    host.run("mount", "-t", "proc", "-o", "hidepid=2", "proc", "/proc");
    Server server =
        host.mount()
            .at("home/m")
            .under(Command.becoming(USER), "--inh-caps=+sys_admin", "--ambient-caps=+sys_admin")
            .under(hasPidfd ? List.of() : Clients.build("clients/without_pidfd.c"))
            .start();
    Path threadPid = Clients.build("clients/thread_pid.c");
    // From Linux 6.13 on, a pidfd tells at any distance.
    String beyondLimit = hasPidfd && kernelIsAtLeast(6, 13) ? "pid" : "tid";

    assertThat(server.command(threadPid, 4000).lines())
        .as("the id in the entries of a thread 4000 ids above its process")
        .containsExactly("pid", "pid");
    assertThat(server.command(threadPid, 5000).lines())
        .as("the id in the entries of a thread 5000 ids above its process")
        .containsExactly(beyondLimit, beyondLimit);
    server.unmount();
  }

  private static boolean kernelIsAtLeast(int major, int minor) {
    String[] release = System.getProperty("os.version").split("\\D", -1);
    return Integer.parseInt(release[0]) * 1000 + Integer.parseInt(release[1])
        >= major * 1000 + minor;
  }

  @Test
  void unmountDoesNotWaitForAStrangerWithTheServersPid() {
    // High pids, which are still free in the container.
    host.command("tee", "/proc/sys/kernel/ns_last_pid").input("1999").output();
    Server server = host.logd().start();
    InnerNamespaces container = new InnerNamespaces(host, "--pid", "--mount-proc");
    host.run("ln", "-s", "/bin/sh", "org.alogfs.other");
    startLookalike(container, server.process().pid());
    startLookalike(container, server.jvm().pid());

    container.run("alogfs", "unmount", server.sockets());

    Await.untilAsserted(() -> assertThat(server.filesLeft()).as("files left").isEmpty());
  }

  /** Starts a process that stays, and that has a server's pid and a name like a server's. */
  private void startLookalike(InnerNamespaces container, long pid) {
    container.setNextPid(pid);
    Running lookalike =
        container
            .command("env", "PATH=.", "org.alogfs.other", Scripts.path("idle"))
            .interactive()
            .start();
    lookalike.awaitOutput("\n");
    assertThat(lookalike.out()).as("the stranger's pid").isEqualTo(pid + "\n");
  }

  @Test
  void kernelsLineIsAUsersOnlyIfTheirProcessHadThePidThen() {
    long pid = host.command("sleep", 600).asUser(USER).start().pid();
    Await.until(() -> !host.processesNamed("sleep").isEmpty(), () -> "sleep to start");
    long later = Instant.now().getEpochSecond() + 1;
    host.write(
        "lines",
        """
        audit: type=1400 audit(1700000000.0:1): pid=PID old
        audit: type=1400 audit(LATER.0:2): pid=PID new
        audit: type=1326 audit(LATER.0:3): uid=0 pid=PID before setuid
        <6>[0.5] [PID:sleep] old
        <6>[PID:sleep] new
        <6>a.out[9]: segfault at 0 in [PID:sleep][400000+1000]
        """
            .replace("PID", String.valueOf(pid))
            .replace("LATER", String.valueOf(later)));

    Server server = host.logd("--kernel-log", "lines").start();

    Await.until(() -> server.entries("kernel").size() == 3, () -> "the last line's entry");
    assertThat(server.entries("main"))
        .extracting(Entry::uid)
        .as("the owners of the audit records")
        .containsExactly(0, USER, 0);
    assertThat(server.entries("kernel"))
        .extracting(Entry::uid)
        .as("the owners of the other lines")
        .containsExactly(0, USER, 0);
  }

  @Test
  void pidInALineOfTheKernelsDeviceIsNotOneOfOurNamespace() {
    HostProcess namesake = host.command("sleep", 600).asUser(USER).start().process();
    Await.until(() -> host.processesNamed("sleep").contains(namesake), () -> "sleep to start");
    // A terminal stands in for /dev/kmsg.
    Running terminal =
        host.command("script", "-qc", "sleep 600", "/dev/null").interactive().start();
    host.awaitFile("/dev/pts/0");
    Server server = host.logd("--kernel-log", "/dev/pts/0").start();

    long later = Instant.now().getEpochSecond() + 1;
    terminal.type(
        "audit: type=1400 audit(%d.0:1): pid=%d hello\n".formatted(later, namesake.pid()));

    Await.until(() -> !server.entries("main").isEmpty(), () -> "the audit record's entry");
    Entry entry = server.entries("main").get(0);
    assertThat((long) entry.pid()).as("the pid").isEqualTo(namesake.pid());
    assertThat(entry.uid()).as("the uid, which is not that of our process").isZero();
  }
}
