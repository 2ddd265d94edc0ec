package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** 'alogfs unmount' after a kill -9 of the whole server. */
class DeadServerTest {
  @AutoClose private final Host host = new Host();

  @Test
  void mountLeadsToItsSocketsAndPidFile() {
    Server server = host.mount().withSockets().start();
    assertThat(host.mountsAt(server.dir())).singleElement().asString().startsWith("alogfs ");
    server.endBy("KILL");

    server.run("alogfs", "unmount", server.dir());

    assertThat(server.isMounted()).as("whether it is mounted").isFalse();
    assertThat(host.list("s")).as("the socket directory").isEmpty();
    assertThat(host.list("pids")).as("pid files").isEmpty();
  }

  @Test
  void socketsLeadToTheirPidFile() {
    host.logd().start().endBy("KILL");

    host.run("alogfs", "unmount", "s");

    assertThat(host.list("s")).as("the socket directory").isEmpty();
    assertThat(host.list("pids")).as("pid files").isEmpty();
  }

  @Test
  void mountWithoutSocketsLeadsToItsPidFileButToNoOtherUsersFile() {
    host.mount().start().endBy("KILL");
    host.run("alogfs", "unmount", "m");
    assertThat(host.list("pids")).as("pid files").isEmpty();

    host.mount().start().endBy("KILL");
    host.run("chown", "-R", USER, "pids");
    host.run("alogfs", "unmount", "m");
    assertThat(host.list("pids")).as("files of another user than the mount's").hasSize(1);
  }

  @Test
  void whatALaterServerHasTakenOverStays() {
    host.run("alogfs", "mount", "m", "--pid-file", "pid");
    host.process(Long.parseLong(host.read("pid").strip())).endBy("KILL");
    host.mount().at("n").withSockets().start().endBy("KILL");
    host.run("alogfs", "logd", "s", "--pid-file", "pid");

    host.run("alogfs", "unmount", "m");
    host.run("alogfs", "unmount", "n");

    long livePid = host.clientOfSockets("s").status().pid();
    assertThat(host.read("pid")).as("the pid file").isEqualTo(livePid + "\n");
  }
}
