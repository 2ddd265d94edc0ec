package org.alogfs.internal.logcat.source;

import static java.time.ZoneOffset.UTC;
import static java.time.temporal.ChronoUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import org.alogfs.internal.logcat.options.OptionParser;
import org.alogfs.internal.logcat.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumePointTest {
  @TempDir private Path dir;

  private void save(String name, String... times) throws IOException {
    String rest = "     1     2 I T       : x\n";
    Files.writeString(dir.resolve(name), String.join(rest, times) + rest);
  }

  private String startOf(String arguments) {
    Options options = OptionParser.parse((arguments + " -v UTC -f " + dir.resolve("f")).split(" "));
    ResumePoint.apply(options);
    return options.since;
  }

  @Test
  void itIsOneStepAfterTheLatestTimeThatHasPassed() throws IOException {
    save("f", "1700000002.000500", "1700000001.000000", "4000000000.000000");

    assertThat(startOf("--android 15")).isEqualTo("1700000002.000501000");
  }

  @Test
  void aTimeWithNoYearIsInThePast() throws IOException {
    Instant longAgo = Instant.now().truncatedTo(DAYS).minus(360, DAYS);
    save("f", DateTimeFormatter.ofPattern("MM-dd HH:mm:ss.SSS").format(longAgo.atOffset(UTC)));

    assertThat(startOf("--android 15")).isEqualTo(longAgo.getEpochSecond() + ".001000000");
  }

  @Test
  void theNewestRotationStandsInForAnEmptyFile() throws IOException {
    Files.createFile(dir.resolve("f"));
    save("f.01", "1700000001.123");

    assertThat(startOf("--android 15 -n 10")).isEqualTo("1700000001.124000000");
  }

  @Test
  void aCountOrTheDefaultDialectIgnoresTheFile() throws IOException {
    save("f", "1700000001.123");

    assertThat(startOf("--android 15 -T 5")).as("with -T").isNull();
    assertThat(startOf("-d")).as("by default").isNull();
  }
}
