package org.alogfs.internal.logcat.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.format.JsonFormatter;
import org.alogfs.internal.text.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeTest {
  @TempDir private Path directory;

  private static List<String> merged(InputFiles inputs) {
    return inputs.read("--merge", "-v", "+0100").stream().map(InputFiles::textOf).toList();
  }

  /** Takes entries as 'time=message', with semicolons between. */
  private static String log(String entries) {
    return entries.replace("=", " W/T( 1): ").replace(';', '\n') + "\n";
  }

  private static String section(String log, String entries) {
    return "------ LOG (logcat -b " + log + ") ------\n" + log(entries);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          by time              | 05-01 10:00:00.1=a;05-01 10:00:00.3=c           | 05-01 10:00:00.2=b
          ties by file         | 05-01 10:00:00.1=a;05-01 10:00:00.1=b           | 05-01 10:00:00.1=c
          a file's own order   | 05-01 10:00:02.0=a;05-01 10:00:01.0=b           | 05-01 10:00:03.0=c
          into January         | 12-31 23:59:59.0=a;01-01 00:00:02.0=c           | 01-01 00:00:01.0=b
          back to December     | 01-01 00:00:01.0=b                              | 12-31 23:59:59.0=a;01-01 00:00:02.0=c
          another's year       | 12-31 23:59:59.0=a;01-01 00:00:02.0=c           | 2023-01-01 00:00:01.0=b
          epoch and clock      | 11-14 23:13:19.0=a;11-14 23:13:21.0=c           | 1700000000.0=b
          two zones            | 05-01 12:00:01.0 +0200=a;05-01 12:00:03.0 +0200=c | 05-01 10:00:02.0 +0000=b
          since the boot       | 1.5=a;10.5=c                                    | 9.5=b
          no time of its own   | 05-01 10:00:01.0=a;=b                           | 05-01 10:00:02.0=c
          no time at all       | 05-01 10:00:01.0=c                              | =a;=b
          """)
  void twoFilesGiveABC(String rule, String first, String second) throws IOException {
    InputFiles inputs = new InputFiles(directory).add(log(first)).add(log(second));

    assertThat(merged(inputs)).as(rule).containsExactly("a", "b", "c");
  }

  @Test
  void sectionsAndMembersAreMergedWithOtherFiles() throws IOException {
    String report = section("main", "1.0=a;5.0=e") + section("radio", "3.0=c;7.0=g");
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      for (String member : List.of("4.0=d", "2.0=b")) {
        out.putNextEntry(new ZipEntry(member));
        out.write(log(member).getBytes(UTF_8));
      }
    }

    assertThat(
            merged(new InputFiles(directory).add(log("6.0=f")).add(report).add(zip.toByteArray())))
        .containsExactly("a", "b", "c", "d", "e", "f", "g");
  }

  @Test
  void moreFilesThanStayOpenAreMergedAllTheSame() throws IOException {
    InputFiles inputs = new InputFiles(directory);
    for (int file = 39; file >= 0; file--) {
      ByteArrayOutputStream capture = new ByteArrayOutputStream();
      for (int second = file; second < 80_000; second += 40) {
        capture.writeBytes(
            InputFiles.binary(3, 1, second, ("\4T\0" + second + "\0").getBytes(UTF_8)));
      }
      inputs.add(capture.toByteArray());
    }

    assertThat(merged(inputs))
        .isEqualTo(IntStream.range(0, 80_000).mapToObj(String::valueOf).toList());
  }

  @Test
  void anEntryThatWaitedInTheSpoolHasAllItsFields() throws IOException {
    String entries =
        """
        05-01 10:00:00.1 -0330  root  1  2 I ActivityManager: Start proc 7:com.a/u0a1 for x
        --------- beginning of crash
        2023-05-01 10:00:00.2  1000  7  8 E Tag     : %s
        W(  1:  2) no tag or time
        {"sec":1,"nsec":2,"event":3,"value":[1.5,"x"],"package":"com.b","message":"a\\nb"}
        """
            .formatted("long ".repeat(20_000));
    InputFiles inputs = new InputFiles(directory).add(section("main", "?=first") + entries);

    assertThat(jsonOf(inputs.read("--merge", "-v", "json")))
        .contains("\"process\":\"com.a\"")
        .isEqualTo(jsonOf(inputs.read("-v", "json")));
  }

  private static String jsonOf(List<SourceEntry> items) {
    Bytes out = new Bytes();
    for (SourceEntry item : items) {
      new JsonFormatter().format(item, Message.ofSaved((TextEntry) item.entry()), out);
    }
    return new String(out.array(), 0, out.length(), UTF_8);
  }

  @Test
  void tooManySectionsAreRefused() throws IOException {
    InputFiles inputs = new InputFiles(directory).add(section("main", "1.0=a").repeat(4097));

    assertThatThrownBy(() -> merged(inputs)).hasMessageContaining("at most 4096");
  }
}
