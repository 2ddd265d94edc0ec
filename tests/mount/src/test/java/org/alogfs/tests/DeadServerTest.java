package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** 'alogfs unmount' after a kill -9 of the whole server. */
class DeadServerTest {
  /** With the characters that the mount table escapes. */
  private static final String SOCKETS = "home/a b,c#%";

  @AutoClose private final Host host = new Host();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eitherDoorLeadsToAllThatIsLeft(boolean namesTheMount) {
    Server server = host.mount().at("home/m").withSocketsIn(SOCKETS).start();
    server.endBy("KILL");

    server.run("alogfs", "unmount", namesTheMount ? server.dir() : server.sockets());

    assertThat(server.isMounted()).as("whether it is mounted").isFalse();
    assertThat(host.list(SOCKETS)).as("the socket directory").isEmpty();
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
