package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.alogfs.tests.harness.LogId.MAIN;
import static org.alogfs.tests.harness.Priority.WARN;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Content;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.IdleRun;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** /dev/socket/property_service, through which Android's programs set properties. */
class PropertyServiceTest {
  private static final String DONE = "0x00";
  private static final String READ_ONLY = "0x0b";
  private static final String DENIED = "0x18";
  private static final String CONTROL_FAILED = "0x20";
  private static final String FROM_INIT = "0x77";

  @AutoClose private final Host host = new Host();
  private final Path setprop = Clients.build("clients/setprop.c");

  private String set(Client client, String name, String value) {
    return client.run(setprop, "new", name, value).strip();
  }

  /** Returns the reply that the command of 'alogfs run' gets. Its arguments may be another run. */
  private String replyUnderRun(Object... arguments) {
    return host.command("alogfs", "run", arguments, "--", setprop, "new", "ro.a", "inner")
        .env("SOCKETS", "/dev/socket")
        .output()
        .strip();
  }

  @Test
  void bothFormsSetPropertiesWithTheRightsOfSetprop() {
    Server server = host.mount("--group", "50").withSockets().start();

    server.logd().send("sent before");
    assertThat(server.run(setprop, "old", "log.tag.T", "S"))
        .as("the old reply")
        .isEqualTo("none\n");
    server.logd().send("silenced");
    assertThat(set(server.asUser(7).inGroups("50"), "ro.a", "1")).as("a member's").isEqualTo(DONE);
    assertThat(set(server.asUser(7), "b", "1")).as("another user's").isEqualTo(DENIED);
    assertThat(set(server, "ro.a", "1")).as("ro.a again").isEqualTo(READ_ONLY);
    assertThat(set(server, "ctl.start", "adbd")).as("ctl.start").isEqualTo(CONTROL_FAILED);

    assertThat(server.messages("main"))
        .containsExactly(
            "sent before", "there is no init here, so nothing was done for ctl.start=adbd");
    assertThat(server.command("alogfs", "getprop").lines())
        .containsExactly("[log.tag.T]: [S]", "[logd.ready]: [true]", "[ro.a]: [1]");
    assertThat(server.run("alogfs", "getprop", "ro.property_service.version")).isEqualTo("2\n");
    server.unmount();
    assertThat(server.filesLeft()).as("files left").isEmpty();
  }

  @Test
  void requestThatWaitsWhenAJvmDiesIsServedByTheNext() {
    Server server = new IdleRun(host, USER).server();
    set(server, "ro.before", "1");
    HostProcess jvm = server.jvm();
    jvm.stop();
    Running waiting = server.command(setprop, "new", "sys.powerctl", "reboot").start();
    waiting.awaitError("sent");

    jvm.endBy("KILL");

    assertThat(waiting.finish().out().strip()).as("its reply").isEqualTo(CONTROL_FAILED);
    assertThat(set(server, "ro.before", "2")).as("an earlier property").isEqualTo(READ_ONLY);
    assertThat(server.logd().contents())
        .containsExactly(
            new Content.Text(
                MAIN,
                USER,
                WARN,
                "property_service",
                "there is no init here, so nothing was done for sys.powerctl=reboot"));
  }

  @Test
  void silentClientsHaveAQuotaAndATimeLimitAndHoldUpNobody() {
    Server server = host.logd().start();
    Running silent = server.asUser(7).command(setprop, "silent", 300).start();
    silent.awaitOutput("closed=");

    assertThat(set(server, "a", "1")).as("another user's request").isEqualTo(DONE);
    assertThat(silent.finish().out().lines())
        .as("those past 256, and the reply to the others")
        .containsExactly("closed=44", "0x08");
  }

  @Test
  void liveServiceOfAnotherStaysAndADeadOneIsReplaced() {
    host.run("mkdir", "-p", "/dev/socket");
    Running init = host.command(setprop, "init").env("SOCKETS", "/dev/socket").start();
    init.awaitOutput("listening");

    Server beside = host.logd().withSocketsIn("/dev/socket").start();
    assertThat(beside.run("alogfs", "getprop", "ro.property_service.version")).isEqualTo("\n");
    assertThat(replyUnderRun("--logd-only")).as("under run").isEqualTo(FROM_INIT);
    beside.unmount();
    assertThat(set(beside, "a", "1")).as("after the server's end").isEqualTo(FROM_INIT);

    init.signal("KILL");
    init.finish();
    assertThat(replyUnderRun("--logd-only")).as("under run, once it is dead").isEqualTo(DONE);
    Server after = host.logd().withSocketsIn("/dev/socket").start();
    assertThat(set(after, "a", "1")).as("from a new server").isEqualTo(DONE);
  }

  @Test
  void commandOfARunReachesTheServerThatItLogsTo() {
    host.logd("--prop", "ro.a=host's").withSocketsIn("/dev/socket").start();

    assertThat(replyUnderRun("--logd-only")).as("a server of its own").isEqualTo(DONE);
    assertThat(replyUnderRun("--attach", "/dev/socket")).as("the host's").isEqualTo(READ_ONLY);
  }

  @Test
  void attachingDoesNotBringInTheServiceOfAnother() {
    host.run("mkdir", "s");
    host.command(setprop, "init").env("SOCKETS", "s").start().awaitOutput("listening");
    host.logd().start();

    assertThat(host.command("alogfs", "run", "--attach", "s", "--", "ls", "/dev/socket").lines())
        .containsExactly("logd", "logdr", "logdw");
  }

  @Test
  void directoryWithRoomOnlyForLogdsNamesHasItToo() {
    String deep = "d".repeat(100 - host.nameOf(host.path("d")).length());
    Server server = host.logd().withSocketsIn(deep).start();

    String reply =
        host.command(setprop, "new", "a", "1")
            .under("env", "-C", deep)
            .env("SOCKETS", ".")
            .output();
    server.endBy("KILL");
    server.unmount();

    assertThat(reply.strip()).isEqualTo(DONE);
    assertThat(host.list(deep)).as("what unmount leaves of a killed server").isEmpty();
  }
}
