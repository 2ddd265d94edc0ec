package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.ServerPlan;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad options for the sockets, the properties and the kernel's log. */
class SocketOptionsTest {
  @AutoClose private final Host host = new Host();

  private void assertExplainsAndLeavesNothing(ServerPlan plan, String cause) {
    Result result = plan.command().run();

    result.failedWith(cause);
    assertThat(result.out()).as("standard output").isEmpty();
    assertThat(host.list("")).as("files left").doesNotContain("m", "s");
  }

  @ParameterizedTest
  @CsvSource({
    "--prop, log.tag, NAME=VALUE",
    "--prop, a..b=c, single dots",
    "--prop, persist.logd.filter=x, not a prune list",
    "--kernel-log, none, cannot read the kernel log"
  })
  void badValue(String option, String value, String cause) {
    assertExplainsAndLeavesNothing(host.mount(option, value).withSockets(), cause);
  }

  @Test
  void propertyValueTooLong() {
    ServerPlan plan = host.mount("--prop", "a=" + "0".repeat(92)).withSockets();

    assertExplainsAndLeavesNothing(plan, "at most 91 bytes");
  }

  @Test
  void propertyAreaThatIsSomeOtherFile() {
    ServerPlan plan = host.mount("--property-area", host.write("file", "text\n")).withSockets();

    assertExplainsAndLeavesNothing(plan, "not a property area");
  }

  @Quick
  @Test
  void socketsBelowTheMountPoint() {
    assertExplainsAndLeavesNothing(host.mount().withSocketsIn("m/s"), "would hide");
  }

  @Test
  void socketPathTooLong() {
    assertExplainsAndLeavesNothing(host.logd().withSocketsIn("0".repeat(120)), "too long a path");
  }

  @Test
  void socketDirectoryThatTheUserMayNotCreate() {
    assertExplainsAndLeavesNothing(host.logd().asUser(USER), "Permission denied");
  }

  @Test
  void kernelLogWithoutSockets() {
    assertExplainsAndLeavesNothing(host.mount("--kernel-log", "/dev/null"), "--logd");
  }
}
