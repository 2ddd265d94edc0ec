package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.android.ddmlib.IDevice;
import com.android.utils.ILogger;
import com.google.common.base.Joiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.alogfs.tests.harness.AdbNetwork;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.InnerNamespaces;
import org.alogfs.tests.harness.JavaClients;
import org.alogfs.tests.harness.LogId;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** adb, pidcat and ddmlib take 'alogfs adb' for a device. */
class AdbToolsTest {
  private static final String LONG = "long".repeat(100);

  @AutoClose private final Host host = new Host();
  private final AdbNetwork network = new AdbNetwork(host);

  @Test
  void adbFindsItUnaskedAndUsesItsLogsAndProperties() {
    Server server =
        host.mount("--prop", "ro.product.model=Bench 7", "--prop", "ro.long=" + LONG)
            .withSockets()
            .start();
    network.connectDevice(server.dir());
    network.adb("shell", "log -p w -t A 'two  words' \033");
    network.command("adb", "shell", "log -t B").input("first\r\nsecond").output();
    network.adb("shell", "setprop log.tag.C E && log -t C hidden");

    assertThat(network.adb("devices", "-l"))
        .containsPattern("emulator-5554 +device .*model:Bench_7");
    assertThat(network.command("adb", "logcat", "-d", "-v", "tag").env("TERM", "xterm").lines())
        .as("the text for what may be a terminal")
        .containsExactly(
            "--------- beginning of main",
            "W/A       : two  words \\x1B",
            "I/B       : first",
            "I/B       : second");
    assertThat(network.adb("logcat", "-d")).isEqualTo(server.run("logcat", "--android", 15, "-d"));
    assertThat(network.command("adb", "exec-out", "logcat", "-d", "-B").outputBytes())
        .isEqualTo(server.command("logcat", "--android", 15, "-d", "-B").outputBytes());
    assertThat(network.command("adb", "logcat", "-d").env("ANDROID_LOG_TAGS", "A:V *:S").output())
        .contains("two  words")
        .doesNotContain("first");
    assertThat(network.adb("shell", "getprop"))
        .contains(
            "[log.tag.C]: [E]\n",
            "[ro.long]: [" + LONG + "]\n",
            "[ro.build.version.release]: [14]\n");
    assertThat(network.adb("shell", "getprop ro.build.version.sdk; getprop none else"))
        .isEqualTo("34\nelse\n");
    assertThat(network.adb("shell", "echo && logcat -c 2>/dev/null && logcat -d *:I"))
        .isEqualTo("\n");
  }

  @Test
  void pidcatFollowsAProgramWhoseEntriesItHasCleared() {
    Server server = host.mount().start();
    Running program = server.command("log", "-t", "Camera").interactive().start();
    program.type("before\n");
    Await.untilAsserted(() -> assertThat(server.messages("main")).contains("before"));
    network.connectDevice(server.dir());

    Running pidcat =
        network
            .command(Scripts.path("with-columns"), "pidcat", "--clear", "log")
            .onTerminal()
            .interactive()
            .start();
    Await.untilAsserted(() -> assertThat(server.messages("main")).isEmpty());
    String processes = network.adb("shell", "ps -A");
    server.run("log", "of a process that has ended");
    program.type("after\n");
    pidcat.awaitOutput("after");

    assertThat(pidcat.out()).contains("alogfs", "Camera").doesNotContain("before");
    assertThat(processes.lines())
        .as("ps, which leaves out all that have not logged")
        .satisfiesExactly(
            line -> assertThat(line).matches("USER +PID +PPID +VSZ +RSS WCHAN +ADDR S NAME"),
            line -> assertThat(line).matches("root +" + program.pid() + "( +\\d+){5} [RS] log"));
    assertThat(network.adb("shell", "pidof log")).isEqualTo(program.pid() + "\n");
    assertThat(network.shell("pidof java").status()).as("pidof one that has not logged").isOne();
  }

  @Test
  void aProcessInAContainerHasThePidOfItsEntries() {
    InnerNamespaces container = new InnerNamespaces(host, "--pid", "--mount-proc");
    container.run("alogfs", "logd", "s");
    container.command("log").env("ALOGFS_DIR", "s").interactive().start().type("inside\n");
    Client server = host.clientOfSockets("s");
    Await.untilAsserted(() -> assertThat(server.messages("main")).contains("inside"));

    network.connectDevice("s");

    assertThat(network.adb("shell", "ps -o pid,name").lines().map(String::strip))
        .containsExactly("PID NAME", server.entries("main").get(0).pid() + " log");
  }

  @Test
  void ddmlibReadsPropertiesTextAndRawEvents() {
    Server server = host.logd().start();
    server.logd().send("for the IDE");
    server.logd().sendEvent(LogId.EVENTS, 0x01010101, 0x02020202);
    server.logd().sendEvent(LogId.EVENTS, 0x03030303, 0x04040404);
    network.connectDevice(server.dir());
    String jars =
        Stream.of(IDevice.class, ILogger.class, Joiner.class)
            .map(member -> member.getProtectionDomain().getCodeSource().getLocation().getPath())
            .collect(Collectors.joining(":"));
    String classPath = jars + ":" + Clients.buildJava("clients/Ddmlib.java", jars);

    Running ide =
        network
            .command(JavaClients.JAVA, JavaClients.JVM_OPTIONS, "-cp", classPath, "Ddmlib")
            .start();

    Await.untilAsserted(
        () ->
            assertThat(ide.out().lines())
                .as("%s", ide)
                .containsExactlyInAnyOrder(
                    "model alogfs",
                    "api 34",
                    "logcat INFO T for the IDE",
                    "event 010101010002020202",
                    "event 030303030004040404"));
  }
}
