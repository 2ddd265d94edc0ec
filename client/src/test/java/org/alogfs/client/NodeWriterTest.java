package org.alogfs.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.internal.client.ServerWatch;
import org.alogfs.internal.client.WriteOutcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodeWriterTest {
  private long now;

  @Test
  void missingNodeIsNotCreatedAndIsRetriedOnlyAfterAPause(@TempDir Path dir) throws IOException {
    Path node = dir.resolve("main");
    NodeWriter writer = new NodeWriter(node, () -> now);
    assertThat(writer.write(new byte[] {1})).isEqualTo(WriteOutcome.ABSENT);
    Files.createSymbolicLink(node, Path.of("/dev/null"));
    assertThat(writer.write(new byte[] {2})).isEqualTo(WriteOutcome.ABSENT);
    now += ServerWatch.RETRY_NANOS;
    assertThat(writer.write(new byte[] {3})).isEqualTo(WriteOutcome.STORED);
    writer.close();
  }

  @Test
  void plainFileIsNotALog(@TempDir Path dir) throws IOException {
    Path file = Files.writeString(dir.resolve("main"), "precious");
    assertThat(new NodeWriter(file, () -> now).write(new byte[] {1}))
        .isEqualTo(WriteOutcome.ABSENT);
    assertThat(file).hasContent("precious");
  }
}
