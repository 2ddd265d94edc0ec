package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.Io;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The log command, given files as people save them. */
class LogInputTest {
  private static final String TEXT = "first\n\nmid\rdle é 中 😀\nlast\n";
  private static final List<String> LINES = List.of(TEXT.split("\n"));

  @AutoClose private static final Host HOST = new Host();
  private static final Server SERVER = HOST.mount().start();
  private static final AtomicInteger COUNT = new AtomicInteger();

  /** The tests share one log, so each run of the command has a tag of its own. */
  private static String newTag() {
    return "run" + COUNT.incrementAndGet();
  }

  private static List<String> messagesOf(String tag) {
    return SERVER.entries("main").stream()
        .filter(entry -> entry.tag().equals(tag))
        .map(Entry::message)
        .toList();
  }

  private static List<String> logged(byte[] input) {
    String tag = newTag();
    SERVER.command("log", "-t", tag).input(input).output();
    return messagesOf(tag);
  }

  @Quick
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void marksAndLineEndsLeaveNoTrace(Charset encoding) {
    String marked = "\ufeff" + TEXT.replace("\n", "\r\n");

    assertThat(logged(TEXT.getBytes(encoding))).as("plain text").isEqualTo(LINES);
    assertThat(logged(marked.getBytes(encoding))).as("with a mark and CR LF").isEqualTo(LINES);
    assertThat(logged((marked + marked).getBytes(encoding)))
        .as("two such files joined")
        .isEqualTo(List.of((TEXT + TEXT).split("\n")));
    assertThat(logged(TEXT.replace("\n", "\r\r\n").getBytes(encoding)))
        .as("with CR CR LF")
        .isEqualTo(LINES);
    assertThat(logged(marked.stripTrailing().getBytes(encoding)))
        .as("with no last line end")
        .isEqualTo(LINES);
  }

  @Test
  void wordsThatEndInNulsAreNotTakenForUtf16() {
    assertThat(logged("a\0b\0c\0d\0".getBytes(UTF_8))).containsExactly("a", "b", "c", "d");
  }

  @Test
  void brokenUtf16IsMarkedAndTheRestKept() {
    byte[] loneSurrogateAndOddByte = {-1, -2, 0x3d, (byte) 0xd8, 'a', 0, 'b'};
    assertThat(logged(loneSurrogateAndOddByte)).containsExactly("\ufffda\ufffd");
  }

  @Test
  void linesAreLoggedAsTheyComeHoweverTheBytesAreSplit() {
    assertLoggedBeforeInputEnds("a", List.of("a\n".getBytes(UTF_8)));

    byte[] utf16 = "\ufeffb\r\n".getBytes(UTF_16LE);
    assertLoggedBeforeInputEnds(
        "b", IntStream.range(0, utf16.length).mapToObj(at -> new byte[] {utf16[at]}).toList());
  }

  /** Gives log each piece in a read of its own. */
  private static void assertLoggedBeforeInputEnds(String line, List<byte[]> pieces) {
    String tag = newTag();
    Running log = SERVER.command("log", "-t", tag).interactive().start();
    HostProcess process = log.process();
    for (byte[] piece : pieces) {
      Await.until(() -> waitsForInput(process), () -> "log to read its input");
      long before = bytesRead(process);
      log.type(piece);
      Await.until(() -> bytesRead(process) >= before + piece.length, () -> "log to take a piece");
    }

    Await.untilAsserted(() -> assertThat(messagesOf(tag)).containsExactly(line));
    log.endInput();
    log.finish().succeeded();
  }

  /** The file gives the number of the call that the process sleeps in, and then its arguments. */
  private static boolean waitsForInput(HostProcess process) {
    return Io.get(() -> Files.readString(process.procFile("syscall"))).matches("(?s)\\d+ 0x0 .*");
  }

  private static long bytesRead(HostProcess process) {
    String firstLine = Io.get(() -> Files.readAllLines(process.procFile("io"))).get(0);
    return Long.parseLong(firstLine.replace("rchar: ", ""));
  }
}
