package org.alogfs.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.alogfs.tests.harness.AdbNetwork;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Bursts;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who gets into 'alogfs adb', what they may do there, and what they cannot do to others. */
class AdbLimitsTest {
  private static final int COUNT = 4000;

  @AutoClose private final Host host = new Host();
  private final AdbNetwork network = new AdbNetwork(host);

  @Test
  void aKeyGetsInPastSilentPeersOnceListedAndThenFindsNoShell() {
    Server server = host.logd().start();
    network.adb("keygen", "other");
    Running device =
        network.startDevice(server.dir(), "--keys", "other.pub", "--listen", "127.0.0.1:7001");
    Running silent = network.command(Scripts.path("silent-peers"), 7001, 200).start();
    silent.awaitOutput("connected");
    network.command("adb", "connect", "127.0.0.1:7001").start();
    device.awaitError("allow it with: ");

    network.shell("echo in").failedWith("unauthorized");
    host.run("sh", "-c", device.err().split("allow it with: ")[1]);
    assertThat(network.adb("wait-for-device", "shell", "echo in")).isEqualTo("in\n");

    for (String line :
        List.of(
            "",
            "touch made",
            "echo `touch made`",
            "echo > made",
            "export ALOGFS_DIR=other; logcat -d",
            "logcat -df made",
            "logcat -d --fil=made",
            "logcat --input other.pub",
            "logcat -d --tags other.pub",
            "logcat -d --dir s",
            "logcat -d -b 'main .properties'",
            "log -b ./made text")) {
      Result refused = network.shell(line);
      assertThat(refused.status()).as("the status of %s", line).isEqualTo(127);
      refused.failedWith("serve");
    }
    Result onTerminal = network.command("adb", "shell").onTerminal().interactive().run();
    assertThat(onTerminal.status()).as("the status on a terminal").isEqualTo(127);
    assertThat(onTerminal.out()).contains("no terminal or interactive shell");
    assertThat(Files.exists(host.path("made"))).as("a file was made").isFalse();
    assertThat(network.shell("logcat -d ./other.pub").succeededQuietly())
        .as("a tag that is named like a file")
        .isEmpty();
    assertThat(network.adb("root")).contains("no service 'root'");
    network.command("adb", "pull", "other.pub", "made").mergingErrors().run();
    device.awaitError("no service 'sync'");
    silent.awaitOutput("cut off");
    Await.untilAsserted(
        () -> assertThat(threadNames(device.process())).containsOnlyOnce("adb-peer"));
  }

  @Test
  void whatKeepsItFromStartingIsExplained() {
    Server server = host.logd().start();
    network.startDevice(server.dir());

    network.command("alogfs", "adb", server.dir()).run().failedWith("127.0.0.1:5555", "--listen");
    network.command("alogfs", "adb", "home").run().failedWith("home is down");
    network.command("alogfs", "adb", "--listen", 5555).run().failedWith("HOST:PORT");
  }

  @ParameterizedTest(name = "with nodes: {0}")
  @ValueSource(booleans = {true, false})
  void aFollowerOutlastsTheJvmAndStuckCommandsAndNoneLeavesAnythingBehind(boolean hasNodes) {
    Server server = (hasNodes ? host.mount() : host.logd()).with("--size", "main=16M").start();
    HostProcess device = network.connectDevice(server.dir()).process();
    String numbers = IntStream.rangeClosed(1, COUNT).mapToObj(n -> n + "\n").collect(joining());
    // With such a tag, the text is more than the sockets on its way can hold.
    network.command("adb", "shell", "log -t " + "T".repeat(2000)).input(numbers).output();
    List<String> dump = network.command("adb", "logcat", "-d", "-v", "raw").lines();
    Bursts.assertNumbered(dump.subList(1, dump.size()), COUNT);
    int descriptors = device.descriptors().size();

    Running stalled =
        network.command(Scripts.path("with-stalled-output"), "never", "adb", "logcat").start();
    Running wrapping = network.command("adb", "logcat", "--wrap", "-t", "1.0").start();
    Running follower = network.command("adb", "logcat", "-T", 1).start();
    follower.awaitOutput(": " + COUNT);
    awaitCommands(device, 3);
    server.killJvm();
    server.run("log", "a".repeat(40) + "!");
    follower.awaitOutput("a!");

    assertThat(follower.out().lines()).as("the divider and two entries").hasSize(3);
    network.shell("logcat -t 1 -e '(.*a){30}$'").failedWith("too long");
    assertThat(network.shell("logcat -t 1 --uid 0").status())
        .as("the status of --uid, which fails on nodes once they are open")
        .isEqualTo(hasNodes ? 1 : 0);
    List.of(stalled, wrapping, follower).forEach(Running::close);
    awaitCommands(device, 0);
    assertThat(device.descriptors()).hasSizeLessThanOrEqualTo(descriptors);
  }

  private void awaitCommands(HostProcess device, int count) {
    Await.untilAsserted(
        () -> assertThat(threadNames(device)).filteredOn("adb-stream"::equals).hasSize(count));
  }

  private List<String> threadNames(HostProcess process) {
    return host.command("ps", "-T", "-o", "comm=", "-p", process.pid()).lines();
  }
}
