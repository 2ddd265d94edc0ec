package org.alogfs.internal.logcat.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The names of processes in saved logs. Every test asks for those of pid 7. */
class ProcessNamesTest {
  private static final String REPORT = "== dumpstate: 2024-05-01 10:01:00\n";
  private static final String TABLE =
      "------ PROCESSES (ps) ------\nUSER PID NAME\nu0 7 com.table\n";

  @TempDir private Path directory;

  private static String line(int second, int pid, String tag, String message) {
    return "05-01 10:00:%02d.000 I/%s(%5d): %s\n".formatted(second, tag, pid, message);
  }

  private static String logged(int second) {
    return line(second, 7, "App", "x");
  }

  private static String started(int second, String name) {
    return line(second, 1, "ActivityManager", "Start proc 7:" + name + "/u0a1 for activity x/.Y");
  }

  private static String section(String options) {
    return "------ LOG (logcat " + options + ") ------\n";
  }

  private List<String> namesIn(String... files) throws IOException {
    InputFiles inputs = new InputFiles(directory);
    for (String file : files) {
      inputs.add(file);
    }
    return namesIn(inputs);
  }

  private static List<String> namesIn(InputFiles inputs) {
    return inputs.read("-v", "process-name").stream()
        .filter(item -> item.entry().pid() == 7)
        .map(item -> item.process() == null ? "?" : item.process().text())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ActivityManager | Start proc 7:com.a:b/u0a123 for service {com.a/com.a.S}
          ActivityManager | Start proc 7:com.a:b/1000
          ActivityManager | Start proc 7:com.a:b/u0a127i-9000 for  {com.a/com.a.S}
          ActivityManager | Start proc com.a:b for content provider com.a/.P: pid=7 uid=10012 gids={}
          am_proc_start   | [0,7,10123,com.a:b,activity,{com.a/com.a.A}]
          am_proc_start   | [7,10123,com.a:b,activity,com.a/.A]
          am_proc_start   | [User=0,PID=7,UID=10123,Process Name=com.a:b,Type=activity,Component=x]
          [30014]         | [10,7,1010123,com.a:b,activity,x]
          am_proc_bound   | [0,7,com.a:b]
          am_proc_bound   | [7,com.a:b]
          """)
  void aStartNamesWhatFollowsIt(String tag, String message) throws IOException {
    assertThat(namesIn(logged(1) + line(2, 1, tag, message) + logged(2)))
        .containsExactly("?", "com.a:b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ActivityManager | Process com.a (pid 7) has died: fg  TOP
          am_proc_died    | [0,7,com.a,900,19]
          """)
  void aDeathNamesWhatCameBeforeIt(String tag, String message) throws IOException {
    assertThat(namesIn(logged(1) + line(2, 1, tag, message) + logged(3)))
        .containsExactly("com.a", "?");
  }

  @Test
  void aPidThatIsUsedAgainHasANewNameThoughTheClockWasSetBack() throws IOException {
    assertThat(namesIn(started(5, "com.a") + logged(4) + started(1, "com.b") + logged(6)))
        .containsExactly("com.a", "com.b");
  }

  @Test
  void anAppCannotNameAProcess() throws IOException {
    assertThat(namesIn(started(1, "com.a").replace("ActivityManager", "App") + logged(2)))
        .containsExactly("?");
  }

  @Test
  void anotherFileNamesByTime() throws IOException {
    assertThat(
            namesIn(logged(1) + logged(2) + logged(5), started(2, "com.a") + started(4, "com.b")))
        .containsExactly("?", "com.a", "com.b");
  }

  @Test
  void theTableNamesOnlyTheLastProcessThatHadThePid() throws IOException {
    String log = REPORT + section("-d") + logged(1) + logged(3);
    String death = section("-b events") + line(2, 1, "am_proc_died", "[0,7,com.a]");

    assertThat(namesIn(log + TABLE)).as("with no death").containsExactly("com.table", "com.table");
    assertThat(namesIn(log + death + TABLE)).as("with one").containsExactly("com.a", "com.table");
  }

  @Test
  void aBugreportTellsNothingOfAnotherBoot() throws IOException {
    String today = REPORT + section("-d") + started(1, "com.a") + logged(2);
    String other = REPORT + section("-d") + logged(3);

    assertThat(namesIn(today + section("-L") + logged(3) + TABLE + other, other))
        .containsExactly("com.a", "?", "?", "?");
  }

  @Test
  void aCaptureNamesByItsTextAndItsEvents() throws IOException {
    byte[] text = "\4ActivityManager\0Start proc 7:com.a/u0a1 for x\0".getBytes(UTF_8);
    byte[] event = "\072\165\0\0\3\3\0\0\0\0\0\0\7\0\0\0\2\5\0\0\0com.b".getBytes(UTF_8);
    byte[] logged = "\4App\0x\0".getBytes(UTF_8);
    InputFiles inputs =
        new InputFiles(directory)
            .add(InputFiles.binary(3, 1, 1, text))
            .add(InputFiles.binary(0, 7, 2, logged))
            .add(InputFiles.binary(2, 1, 3, event))
            .add(InputFiles.binary(0, 7, 4, logged));

    assertThat(namesIn(inputs)).containsExactly("com.a", "com.b");
  }

  @Test
  void moreStartsThanAreRememberedStillNameWhatFollowsEach() throws IOException {
    List<String> names = IntStream.range(0, 33_000).mapToObj(number -> "com.n" + number).toList();
    String start = started(1, "@");
    String entry = logged(1);

    assertThat(
            namesIn(
                names.stream()
                    .map(name -> start.replace("@", name) + entry)
                    .collect(Collectors.joining())))
        .isEqualTo(names);
  }
}
