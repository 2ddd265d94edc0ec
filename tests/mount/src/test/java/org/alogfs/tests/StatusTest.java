package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Json;
import org.alogfs.tests.harness.NodeReader;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command 'alogfs status'. */
class StatusTest {
  @AutoClose private final Host host = new Host();

  @Quick
  @OnBothEngines
  void saysWhereTheLinesWent(Engine engine) {
    Server server = host.mount("--size", "16K").on(engine).start();
    NodeReader stalled = server.openReader("main");

    for (int entry = 0; entry < 20; entry++) {
      server.write("main", " ".repeat(1000));
    }

    assertThat(server.statusJson().get(".logs[0]"))
        .isEqualToIgnoringWhitespace(
            """
            {"name":"main","size":16384,"used":16320,"entries":16,"written":20,"overwritten":4,
             "readers":[{"pid":%d,"uid":0,"backlog":16,"backlog_bytes":16320,"lost":4}],
             "hidden_readers":0}
            """
                .formatted(stalled.pid()));
    String table = server.run("alogfs", "status");
    assertThat(table)
        .as("the heading")
        .contains("engine " + engine, "pid " + server.process().pid());
    assertThat(table).as("the log's row").containsPattern("main +16K +16320 +16 +20 +4 +1\n");
    assertThat(table)
        .as("the reader's row")
        .containsPattern("main +" + stalled.pid() + " +0 +16 +16320 +4\n");
  }

  @ParameterizedTest(name = "{0}, ABI {1}")
  @CsvSource({"DIRECT, 1", "DIRECT, 2", "JNR_FUSE, 1", "JNR_FUSE, 2"})
  void othersReadersAreShownOnlyToThoseWhoMayReadTheLog(Engine engine, int abi) {
    Server server = host.mount("--group", 5000, "--abi", abi).on(engine).start();
    server.openReader("main");

    Json strangers = server.asUser(USER).statusJson();
    Json members = server.asUser(5000).statusJson();

    assertThat(strangers.get(".logs[0].readers | length")).as("shown to a stranger").isEqualTo("0");
    assertThat(strangers.get(".logs[0].hidden_readers"))
        .as("hidden from a stranger")
        .isEqualTo("1");
    assertThat(members.get(".logs[0].readers | length")).as("shown to the group").isEqualTo("1");
    assertThat(members.get(".logs[0].hidden_readers")).as("hidden from the group").isEqualTo("0");
  }

  @Test
  void failsWhenTheDeviceIsDown() {
    Result result = host.clientOf("m").command("alogfs", "status", "--json").run();

    result.failedWith("is down", "alogfs mount");
    assertThat(result.out()).contains("\"up\":false");
  }
}
