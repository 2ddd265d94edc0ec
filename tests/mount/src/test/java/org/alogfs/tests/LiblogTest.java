package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Answers;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Content;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What liblog writes to a mount's nodes. */
class LiblogTest {
  @AutoClose private final Host host = new Host();

  static Stream<Arguments> enginesAndHeaders() {
    return Stream.of(
        arguments(Engine.DIRECT, Headers.OURS),
        arguments(Engine.JNR_FUSE, Headers.OURS),
        arguments(Engine.DIRECT, Headers.DEBIANS));
  }

  @Quick
  @ParameterizedTest
  @MethodSource("enginesAndHeaders")
  void routesByTagAndFallsBackToMain(Engine engine, Headers headers) {
    Server server = host.mount().on(engine).start();
    Path client = headers.build("liblog.c");

    assertThat(Answers.of(server.command(client, "routing")))
        .as("the bytes stored")
        .containsOnly(entry("system", "5"), entry("crash", "6"));
    assertThat(server.allLines())
        .containsExactly(
            "radio I/RILJ: x",
            "radio I/HTC_RIL: x",
            "radio I/AT: x",
            "radio I/GSM: x",
            "radio I/STK: x",
            "radio I/CDMA: x",
            "radio I/PHONE: x",
            "radio I/SMS: x",
            "main I/ATX: x",
            "main I/" + client.getFileName() + ": x",
            "system W/S: x",
            "main F/C: 42");
  }

  @ParameterizedTest
  @MethodSource("enginesAndHeaders")
  void macrosLogAndTheFatalOneAborts(Engine engine, Headers headers) {
    Server server = host.mount().on(engine).start();

    Result result = server.command(headers.build("liblog.c"), "macros").run();

    assertThat(result.status()).as("the status after SIGABRT").isEqualTo(128 + 6);
    assertThat(result.err()).as("standard error").isEqualTo("Assertion failed: evaluated == 0\n");
    assertThat(server.allLines())
        .containsExactly(
            "main D/Macros: d0",
            "main I/Macros: i",
            "system W/Macros: w",
            "radio E/Macros: e",
            "events I/[1]: -5",
            "events I/[2]: 1099511627776",
            "events I/[3]: text",
            "events I/[4]: [7]",
            "main F/Macros: Assertion failed: evaluated == 0");
  }

  @ParameterizedTest
  @MethodSource("enginesAndHeaders")
  void longTextFillsTheEntryAndIsCutBetweenCharacters(Engine engine, Headers headers) {
    Server server = host.mount().on(engine).start();

    assertThat(Answers.of(server.command(headers.build("liblog.c"), "long_text")))
        .as("the bytes stored")
        .containsOnly(entry("write", "4075"), entry("print", "4074"), entry("event", "4074"));
    assertThat(server.allEntries())
        .extracting(entry -> Content.of(entry).text())
        .containsExactly("中".repeat(1357), "ab" + "中".repeat(1356), "中".repeat(1355));
  }

  @ParameterizedTest
  @MethodSource("enginesAndHeaders")
  void threadsAndChildrenShareOneDescriptorAndKeepTheirIds(Engine engine, Headers headers) {
    Server server = host.mount().on(engine).start();

    assertThat(Answers.of(server.command(headers.build("liblog.c"), "threads_and_forks")))
        .containsOnly(entry("descriptors", "1"), entry("after_close", "5"));

    List<Entry> main = server.entries("main");
    assertThat(main)
        .filteredOn(entry -> entry.tag().equals("Ids"))
        .as("the entries in which a writer gives its pid and tid")
        .hasSize(600)
        .allSatisfy(
            entry -> assertThat(entry.pid() + " " + entry.tid()).isEqualTo(entry.message()));
    assertThat(main.get(main.size() - 1).message())
        .as("the entry written after the program closed the descriptor")
        .isEqualTo("x");
  }

  @ParameterizedTest
  @EnumSource
  void programChoosesItsTagLevelLoggerAndAborter(Headers headers) {
    Server server = host.mount().start();

    Result result = server.command(headers.build("liblog.c"), "settings").run();

    assertThat(result.succeeded().lines())
        .as("the results of its calls, and what its own logger and aborter got")
        .containsExactly(
            "below=EPERM",
            "logger 4 Default 1",
            "own=1",
            "logger 5 Default 2",
            "logger 7 Macros 3",
            "aborter 3");
    assertThat(result.err().replaceAll("[-0-9]{5} [:0-9]{8} +\\d+ +\\d+", "STAMP"))
        .as("standard error")
        .isEqualTo(
            """
            Default W STAMP file.c:7] two
            Default W STAMP file.c:7] lines \\x1B[m
            3
            """);
    assertThat(server.allLines())
        .containsExactly(
            "system W/Default: message",
            "main I/Default: 1",
            "main W/Default: 2",
            "main F/Macros: 3");
  }

  @ParameterizedTest
  @EnumSource
  void eventListsAreBuiltAndWritten(Headers headers) {
    Server server = host.mount().start();

    assertThat(Answers.of(server.command(headers.build("liblog_events.c"), "write_lists")))
        .containsOnly(
            entry("lone", "9"),
            entry("unclosed", "EIO"),
            entry("to_text", "EINVAL"),
            entry("cut", "4050"),
            entry("full", "EIO"),
            entry("items", "255"),
            entry("no_sub_tag", "EINVAL"));
    server.run(headers.buildAsCxx("liblog_events.c"), "stream");

    assertThat(server.command("logcat", "-b", "events", "-d", "-v", "raw").lines())
        .containsExactly(
            "-1",
            "[-1,[1099511627776,1.500000],abc]",
            "[0," + "中".repeat(1350) + "]",
            "[bug,-1,]",
            "[bug,4242,data]",
            "[1,two,1,[4,five,6.000000]]");
  }

  @Test
  void eventsAreBuiltAndParsedAsByDebiansLibrary() {
    Path ours = Tree.BUILT.resolve("lib");
    Path debians = Path.of("/usr/lib", host.run("gcc", "-print-multiarch").strip(), "android");
    Path source = Tree.CHECKOUT.resolve("tests/clients/liblog_events.c");
    host.run(
        "gcc",
        "-DDEBIAN_HEADERS",
        "-I/usr/include/android",
        source,
        "-L" + debians,
        "-llog",
        "-o",
        "client");
    Command roundTrips = host.command("./client", "round_trips");

    List<String> expected = roundTrips.env("LD_LIBRARY_PATH", debians).lines();

    assertThat(expected).as("the events of Debian's library").hasSize(500);
    assertThat(roundTrips.env("LD_LIBRARY_PATH", ours).lines()).as("ours").isEqualTo(expected);
    host.command("./client", "rubbish").env("LD_LIBRARY_PATH", ours).run().succeeded();
  }
}
