package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.alogfs.internal.protocol.PropertyArea;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sockets and the property area, against what was recorded from Android's own. */
class LogdConformanceTest {
  private static final Path RECORDED = Tree.CHECKOUT.resolve("tests/conformance/logd");
  private static final List<String> OPTIONS = List.of("--android-ids", "--size", "256K");

  @AutoClose private final Host host = new Host();

  private void assertAnswersAsLogd(Server server) {
    Running check = host.command(RECORDED.resolve("check"), server.sockets(), 15).start();
    assertThat(check.finish(Duration.ofMinutes(3)).succeeded()).isEqualTo("49 passed, 0 failed\n");
  }

  @ParameterizedTest
  @CsvSource({"DIRECT, 1", "DIRECT, 2", "JNR_FUSE, 1"})
  void mountAnswersAsTheRealLogdDid(Engine engine, int abi) {
    Server server = host.mount("--abi", abi, OPTIONS).withSockets().on(engine).start();

    assertAnswersAsLogd(server);
  }

  @Test
  void socketsAloneAnswerAsTheRealLogdDid() {
    Server server = host.logd(OPTIONS).start();

    assertAnswersAsLogd(server);

    server.unmount();
    assertThat(server.sockets()).doesNotExist();
  }

  @Quick
  @Test
  void propertyAreaIsTheOneThatShippedBinariesRead() throws IOException {
    // The sample leaves out the zeros that fill the rest of the area.
    byte[] sample = Files.readAllBytes(RECORDED.resolve("properties.sample"));

    // Without sockets, since property_service adds a property that the sample lacks.
    host.mount("--property-area", "area", "--prop", "log.tag=D", "--prop", "log.tag.Net=W")
        .with("--prop", "persist.logd.size=1M")
        .start();
    ByteBuffer area = ByteBuffer.wrap(Files.readAllBytes(host.path("area")));
    // This word of the header is ours, and bionic ignores it.
    area.putInt(PropertyArea.FRONT_USED_OFFSET, 0);

    assertThat(Arrays.mismatch(area.array(), Arrays.copyOf(sample, PropertyArea.SIZE)))
        .as("the first byte that differs from the sample")
        .isEqualTo(-1);
    assertThat(host.run("stat", "-c", "%u:%g", "area")).as("the owner").isEqualTo("0:0\n");
    assertThat(host.run("stat", "-c", "%a", "area")).as("the mode").isEqualTo("644\n");
  }
}
