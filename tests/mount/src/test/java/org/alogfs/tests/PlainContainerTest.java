package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Confinement;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** 'alogfs run --logd-only' where no namespace is allowed, so that /dev is everyone's. */
class PlainContainerTest {
  private static final String AREA = "/dev/__properties__";

  @AutoClose private final Host host = new Host();

  private Command run(int uid, Object... words) {
    Command run = host.command("alogfs", "run", "--logd-only", words);
    return (uid == 0 ? run : run.asUser(uid)).under(Confinement.NO_NAMESPACES.words());
  }

  @Test
  void whatAKilledRunHasLeftGivesWayToTheNext() {
    List<String> devBefore = host.list("/dev");
    Running first = run(0, "--prop", "of=dead", "--", Scripts.path("idle")).interactive().start();
    first.awaitOutput("\n");
    Client client = host.clientOfSockets("/dev/socket");
    client.logd().ask("getEventTag name=dead format=\"\"");
    host.process(client.status().pid()).endBy("KILL");
    first.process().endBy("KILL");
    host.run("rm", "-r", "/dev/socket");

    String files =
        run(0, "--prop", "of=living", "--", "grep", "-ras", "", AREA, "/dev/event-log-tags")
            .run()
            .out();

    assertThat(files).as("the properties and event tags").contains("living").doesNotContain("dead");
    assertThat(host.list("/dev")).as("/dev afterwards").isEqualTo(devBefore);
  }

  @Test
  void kmsgOfAKilledRunThatHadNoTerminalGivesWayToTheNext() {
    host.run("ln", "-s", "null", "/dev/kmsg");

    Result result = run(0, "--logcat", "--", "sh", "-c", "echo last words >/dev/kmsg").run();

    assertThat(result.err()).as("the entries").contains("last words");
    assertThat(host.list("/dev")).as("/dev afterwards").doesNotContain("kmsg");
  }

  @Test
  void anothersAreaStaysAndPropSaysSo() {
    host.write(AREA, "Android's");

    Result result = run(0, "--prop", "a=b", "--", "true").run();

    result.succeeded();
    assertThat(result.err()).contains(AREA + " is not this server's");
    assertThat(host.read(AREA)).isEqualTo("Android's");
  }

  @Test
  void userIsToldOfTheTmpfsAndWithItGoesOnWithoutTheArea() {
    Object[] words = {"--wait", "--logcat", "--prop", "a=b", "--", Guests.forThisCpu(), "logdw"};
    run(USER, words).run().failedWith("--tmpfs /dev/socket:mode=1777");

    host.run("mkdir", "/dev/socket");
    host.run("mount", "-t", "tmpfs", "-o", "mode=1777", "sockets", "/dev/socket");
    Result result = run(USER, words).env("ANDROID_PRINTF_LOG", "raw").run();

    result.succeeded();
    assertThat(result.err()).as("the warning").contains("you may not make " + AREA);
    assertThat(result.err().lines()).as("the entries").endsWith("logdw");
    assertThat(host.list("/dev/socket")).as("/dev/socket afterwards").isEmpty();
  }
}
