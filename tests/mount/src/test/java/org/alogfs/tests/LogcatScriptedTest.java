package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** logcat against what our server does not do on demand: Android's logd, and hanging up. */
class LogcatScriptedTest {
  private static final String DUMP = "dumpAndClose lids=0 alogfs=1";
  private static final String STREAM = "stream lids=0 alogfs=1";

  @TempDir private Path dir;
  private List<String> requests = List.of();

  /** Leaves the file by which logcat knows that the sockets are alogfs's, and not Android's. */
  private void postNotice() throws IOException {
    ByteBuffer notice = ByteBuffer.allocate(256).order(ByteOrder.nativeOrder());
    notice.put("ALOGFS1\0".getBytes(UTF_8)).putLong(7).putInt(1);
    Files.write(dir.resolve(".alogfs"), notice.array());
  }

  /**
   * Runs logcat on main, and notes what it asked for. Each connection that it makes is served by
   * the next script, in which an entry is HEADER_SIZE:SEQUENCE:LOST:TEXT and a reply is =TEXT: see
   * clients/scripted_logd.c.
   */
  private Result run(String arguments, String... scripts) {
    try (Running logd =
        Command.of(Clients.build("clients/scripted_logd.c"), dir, scripts).start()) {
      logd.awaitOutput("ready");
      Result result =
          Command.of("logcat", "--dir", dir, "-b", "main", "-v", "raw", Command.words(arguments))
              .run();
      requests = logd.out().lines().skip(1).toList();
      return result;
    }
  }

  @Quick
  @Test
  void readsBothOfAndroidsHeaders() {
    assertThat(run("-d -v brief,uid", "24:0:0:a 28:0:0:b").succeeded())
        .isEqualTo("I/T       (    ?:  100): a\nI/T       ( 1000:  100): b\n");
    assertThat(requests).as("requests").containsExactly(DUMP);
  }

  @Test
  void anEmptyDumpFromAndroidIsNoFailure() {
    assertThat(run("-d", "").succeeded()).isEmpty();
  }

  @Test
  void androidsHangingUpEndsAFollower() {
    Result result = run("-T 2", "28:0:0:a 28:0:0:b 28:0:0:c", "28:0:0:never");
    result.failedWith("Unable to read log device", "hung up");
    assertThat(result.out()).isEqualTo("a\nb\nc\n");
    assertThat(requests).as("requests").containsExactly(STREAM + " tail=2");
  }

  @Test
  void wrapAsksForWhatIsNotBeforeTheStart() {
    run("--wrap -t 1700000000.0", "").succeeded();
    assertThat(requests)
        .as("requests")
        .containsExactly(DUMP + " timeout=7200 start=1699999999.999999999");
  }

  @Test
  void aDumpResumesUntilItsMark() throws IOException {
    postNotice();
    Result result = run("-t 3", "", "40:5:0:a", "", "40:6:0:b 40:8:0:c", "40:9:0:", "40:10:0:x");
    assertThat(result.succeeded()).isEqualTo("a\nb\nc\n");
    assertThat(requests.stream().map(request -> request.replace(DUMP + " ", "")))
        .as("where each request starts")
        .containsExactly("tail=3", "tail=3", "after=5", "after=5", "after=8");
  }

  @Quick
  @Test
  void aFollowerResumesFromItsMarkAndReportsLosses() {
    Result result = run("-m 3", "40:5:0:a 40:7:0:", "40:7:0: 40:20:12:b", "40:21:0:c hold");
    assertThat(result.succeeded()).isEqualTo("a\nb\nc\n");
    assertThat(result.err()).containsOnlyOnce("lost").contains("main: lost 12 entries");
    assertThat(requests)
        .as("requests")
        .containsExactly(STREAM, STREAM + " after=7", STREAM + " after=20");
  }

  @Test
  void aDumpWhoseServerIsGoneFails() throws IOException {
    postNotice();
    Result result = run("-d", "40:5:0:a");
    result.failedWith("The server is gone", "alogfs logd");
    assertThat(result.out()).isEqualTo("a\n");
  }

  @Test
  void aServerThatOnlyHangsUpIsGivenUp() throws IOException {
    postNotice();
    run("", Collections.nCopies(100, "").toArray(String[]::new)).failedWith("keeps hanging up");
  }

  @Test
  void aPacketThatIsNoEntryIsRefused() {
    run("-d", "=hello").failedWith("no entry");
  }

  @Test
  void aSafeCommandIsRepeatedOnce() {
    assertThat(run("-g", "", "=262144", "=2048").succeeded())
        .startsWith("main: ring buffer is 256Kb (2Kb consumed)");
    assertThat(requests)
        .as("requests")
        .containsExactly("getLogSize 0", "getLogSize 0", "getLogSizeUsed 0");
  }

  @Test
  void aSafeCommandIsNotRepeatedTwice() {
    run("-G 1M", "", "", "=success").failedWith("without a reply");
    assertThat(requests)
        .as("requests")
        .containsExactly("setLogSize 0 1048576", "setLogSize 0 1048576");
  }

  @Test
  void aClearIsNotRepeated() {
    run("-c", "", "=success").failedWith("without a reply");
    assertThat(requests).as("requests").containsExactly("clear 0");
  }
}
