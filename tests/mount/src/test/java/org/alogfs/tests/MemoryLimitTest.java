package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Journald;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.ServerPlan;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What is said of a server that dies of a memory limit. The limit and the kills are imitated. */
class MemoryLimitTest {
  @AutoClose private final Host host = new Host();

  private final Path java = host.path("jdk/bin/java");

  private ServerPlan logd(Object... options) {
    String realJavaHome = "REAL_JAVA_HOME=" + System.getProperty("java.home");
    return host.logd(options).under("env", "JAVA_HOME=" + host.path("jdk"), realJavaHome);
  }

  private void useJava(String script) {
    host.run("install", "-D", Scripts.path(script), java);
  }

  private void pretendLimitOfMiB(long limit) {
    host.run("mount", "-t", "tmpfs", "cgroups", "/sys/fs/cgroup");
    host.write("/sys/fs/cgroup/memory.max", (limit << 20) + "\n");
    host.write("/sys/fs/cgroup/memory/memory.limit_in_bytes", (limit << 20) + "\n");
  }

  @Test
  void statusAndTheLastWordsOfAServerNameMemory() {
    useJava("java-elsewhere");
    ServerPlan plan = logd("--foreground");
    Running foreground = plan.command().start();
    Server server = plan.awaitServer();

    server.killJvm();
    assertThat(server.status().fact("last_error")).as("after one death").contains("memory");

    pretendLimitOfMiB(48);
    useJava("killed-java");
    server.killJvm();
    foreground.finish().failedWith("the device has ended", "memory limit here is 48 MiB");
  }

  @Test
  void daemonsLastWordsGoToSyslog() {
    Journald journald = new Journald(host);
    journald.start();
    host.run("ln", "-s", "/run/systemd/journal/dev-log", "/dev/log");
    useJava("java-elsewhere");
    Server server = logd().start();

    useJava("killed-java");
    server.killJvm();

    Await.untilAsserted(
        () ->
            assertThat(journald.messagesTagged("alogfs"))
                .singleElement()
                .asString()
                .contains("the device has ended", "memory"));
  }

  @Test
  void serverThatIsKilledWhileItStartsNamesTheLimit() {
    pretendLimitOfMiB(16);
    useJava("killed-java");

    logd().command().run().failedWith("memory limit here is 16 MiB");
    logd("--foreground").command().run().failedWith("memory limit here is 16 MiB");
    ServerPlan crashing =
        logd().under("env", "SIGNAL=SEGV", "prlimit", "--core=0", "--as=" + (200 << 20));
    crashing.command().run().failedWith("'ulimit -v' allows 200 MiB");
  }
}
