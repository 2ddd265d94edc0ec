package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scratch;
import org.alogfs.tests.harness.Sockets;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogdConformanceTest {
  private static final Path RECORDED = Tree.CHECKOUT.resolve("tests/conformance/logd");
  private static final String[] OPTIONS = {"--android-ids", "--size", "256K"};

  private static void assertAnswersAsLogd(Path sockets) {
    try (Running check = Command.of(RECORDED.resolve("check"), sockets, 15).start()) {
      assertThat(check.finish(Duration.ofMinutes(3)).succeeded())
          .isEqualTo("49 passed, 0 failed\n");
    }
  }

  @ParameterizedTest
  @CsvSource({"DIRECT, 1", "DIRECT, 2", "JNR_FUSE, 1"})
  void mountAnswersAsTheRealLogdDid(Engine engine, int abi) {
    try (Mount mount = new Mount(engine)) {
      mount.mount("--logd", mount.scratch("sockets"), "--abi", abi, OPTIONS);
      assertAnswersAsLogd(mount.scratch("sockets"));
    }
  }

  @Test
  void socketsAloneAnswerAsTheRealLogdDid() {
    try (Scratch scratch = new Scratch()) {
      Path sockets = scratch.resolve("sockets");
      Command.of(Tree.bin("alogfs"), "logd", sockets, OPTIONS).run().succeeded();
      try {
        assertAnswersAsLogd(sockets);
      } finally {
        Command.of(Tree.bin("alogfs"), "unmount", sockets).run().succeeded();
      }
      assertThat(sockets).doesNotExist();
    }
  }

  @Test
  void propertyAreaIsTheOneThatShippedBinariesRead() {
    String script =
        """
        serve --property-area area --prop log.tag=D --prop log.tag.Net=W --prop persist.logd.size=1M
        cp "$1" sample; truncate -s 128K sample; cmp sample area; stat -c '%u:%g %a' area
        """;
    assertThat(Sockets.output(script, RECORDED.resolve("properties.sample")))
        .isEqualTo("0:0 644\n");
  }
}
