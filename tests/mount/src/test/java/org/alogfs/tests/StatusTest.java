package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.junit.jupiter.api.Test;

class StatusTest {
  private static final String STALLED_READER = "exec 3< $ALOGFS_DIR/main; echo open; exec sleep 60";
  private static final String MAIN = "alogfs status --json | jq -c '.logs[0]'";

  @OnBothEngines
  void saysWhereTheLinesWent(Engine engine) {
    try (Mount mount = Mount.on(engine, "--size", "16K");
        Running reader = mount.shell(STALLED_READER).start()) {
      reader.awaitOutput("open");
      mount.shell("for _ in {1..20}; do printf %1000s > $ALOGFS_DIR/main; done").run().succeeded();
      assertThat(mount.shell(MAIN).run().succeeded())
          .isEqualToIgnoringWhitespace(
              """
              {"name":"main","size":16384,"used":16320,"entries":16,"written":20,"overwritten":4,
               "readers":[{"pid":%d,"uid":0,"backlog":16,"backlog_bytes":16320,"lost":4}],
               "hidden_readers":0}
              """
                  .formatted(reader.pid()));
      assertThat(mount.alogfs("status").run().succeeded())
          .contains("engine " + engine, "pid " + mount.serverPid())
          .containsPattern("main +16K +16320 +16 +20 +4 +1\n")
          .containsPattern("main +" + reader.pid() + " +0 +16 +16320 +4\n");
    }
  }

  @OnBothEngines
  void othersReadersAreShownOnlyToThoseWhoMayReadTheLog(Engine engine) {
    String counts = MAIN + " | jq -c '[(.readers | length), .hidden_readers]'";
    for (int abi = 1; abi <= 2; abi++) {
      try (Mount mount = Mount.on(engine, "--group", "5000", "--abi", abi);
          Running reader = mount.shell(STALLED_READER).start()) {
        reader.awaitOutput("open");
        assertThat(mount.shell(counts).asUser(4242).run().succeeded()).isEqualTo("[0,1]\n");
        assertThat(mount.shell(counts).asUser(5000).run().succeeded()).isEqualTo("[1,0]\n");
      }
    }
  }

  @Test
  void failsWhenTheDeviceIsDown() {
    try (Mount mount = new Mount(Engine.DIRECT)) {
      Result result = mount.alogfs("status", "--json").run();
      result.failedWith("is down", "alogfs mount");
      assertThat(result.out()).contains("\"up\":false");
    }
  }
}
