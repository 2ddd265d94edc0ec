package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Status;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A server with sockets warms up their code soon after it is ready. */
class WarmUpTest {
  @AutoClose private final Host host = new Host();

  private boolean isWarmingUp(HostProcess jvm) {
    return host.run("ps", "-T", "-o", "comm=", "-p", jvm.pid()).contains("alogfs-warm-up");
  }

  private void assertSleepsForASecond(HostProcess jvm) {
    long before = jvm.wakeUpsOfThreads("alogfs");
    host.run("sleep", 1);
    assertThat(before).as("wake-ups of our threads during the start").isPositive();
    assertThat(jvm.wakeUpsOfThreads("alogfs") - before).as("wake-ups in a second").isZero();
  }

  @Test
  void itEndsAndLeavesNoWakeUpAndNoTraceInAnyLogOrCount() {
    String listingClasses = "ALOGFS_JAVA_OPTS=-Xlog:class+load:file=classes";
    Server server =
        host.mount("--store", "store").withSockets().under("env", listingClasses).start();
    HostProcess jvm = server.jvm();

    Await.until(() -> host.read("classes").contains("IntakeWarmUp"), () -> "the warm-up to begin");
    Await.until(() -> !isWarmingUp(jvm), () -> "the warm-up to end");

    Await.untilAsserted(() -> assertSleepsForASecond(jvm));
    Status status = server.status();
    status
        .logs()
        .forEach(
            (name, log) -> assertThat(log.written()).as("entries written to " + name).isZero());
    for (String count :
        List.of("writers_lost", "full_buffers", "filtered", "refused", "malformed")) {
      assertThat(status.count("logd." + count)).as(count).isZero();
    }
    assertThat(status.facts()).doesNotContainKey("last_error");
  }
}
