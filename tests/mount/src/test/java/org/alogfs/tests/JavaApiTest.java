package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Answers;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Door;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.JavaClients;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Android's Java classes and the SLF4J provider, as tests/clients/AndroidApi.java uses them. */
class JavaApiTest {
  private static final String STACK_TRACE = "java.lang.IllegalStateException: boom\n";

  @AutoClose private final Host host = new Host();

  @Quick
  @OnBothEngines
  void textGoesToItsLogWholeWithNoNativeCodeAndDespiteAnInterrupt(Engine engine) {
    Server server = host.mount().on(engine).start();

    assertTextAnswers(
        server.command(JavaClients.androidApi("text", "-Xlog:class+load:file=classes")));

    assertThat(host.read("classes"))
        .as("the classes loaded")
        .contains("LogWriter")
        .doesNotContain("com.kenai.jffi");
    assertThat(server.allLines())
        .containsExactly(
            "main V/T: v",
            "main E/: e\n" + STACK_TRACE,
            "radio W/GSM: " + STACK_TRACE,
            "system F/T: wtf",
            "main D/X: d",
            "system I/X: i",
            "main I/Long: " + "中".repeat(1356),
            "main I/Long: " + "中".repeat(644));
  }

  @ParameterizedTest
  @CsvSource({"SOCKETS, 1356, 644", "ANDROIDS_SOCKETS, 1353, 647"})
  void textIsSplitAtTheSocketsLimit(Door door, int firstLength, int secondLength) {
    Server server = door.start(host);

    assertTextAnswers(door.command(server, JavaClients.androidApi("text")));

    assertThat(server.entries("main"))
        .filteredOn(entry -> entry.tag().equals("Long"))
        .extracting(Entry::message)
        .containsExactly("中".repeat(firstLength), "中".repeat(secondLength));
  }

  private static void assertTextAnswers(Command client) {
    assertThat(Answers.of(client))
        .containsOnly(
            entry("stored", "5"),
            entry("debug_is_loggable", "false"),
            entry("chatty_debug_is_loggable", "true"),
            entry("still_interrupted", "true"));
  }

  @Test
  void mountsHiddenAtTheDevicesPathDoNotMisleadTheWriter() {
    Server server = host.mount().start();
    host.write("/dev/log", "");
    host.run("mount", "--bind", "/dev/null", "/dev/log");

    host.run("alogfs", "run", "--attach", "m", "--", JavaClients.hello(JavaClients.API_JAR));

    assertThat(server.messages("system")).containsExactly("this one goes to the system log");
    server.unmount();
  }

  @ParameterizedTest
  @CsvSource({"NODES, DIRECT", "NODES, JNR_FUSE", "SOCKETS, DIRECT", "ANDROIDS_SOCKETS, DIRECT"})
  void eventsComeBack(Door door, Engine engine) {
    Server server = door.start(host, "--engine", engine);
    Path tags = host.write("tags", "1 one\n");

    Command client =
        door.command(server, JavaClients.androidApi("events", "-Dalogfs.tags=" + tags));

    assertThat(Answers.of(client))
        .containsOnly(
            entry("values", "[5, 6, 1.5, [a, 7, NULL, [8]]]"),
            entry("pid_is_own", "true"),
            entry("known_tag", "one"),
            entry("unknown_tag", "null"),
            entry("events_after_two_reads", "8"),
            entry("distinct_events", "4"));
  }

  @OnBothEngines
  void slf4jLogsByLevelAndKeepsItsContract(Engine engine) {
    Server server = host.mount().on(engine).start();

    server.run(JavaClients.androidApi("slf4j"));

    assertThat(server.allLines())
        .containsExactly(
            "main E/a.Service: job failed\n" + STACK_TRACE,
            "main D/Chatty: kept",
            "main W/a.Service: as an object\n" + STACK_TRACE,
            "main I/a.Service: null",
            "main I/a.Service: [1, 2] {} null",
            "main I/a.Service: M k=1 fluent",
            "main I/a.Service: value true");
  }

  @Test
  void slf4jKeepsWhatWasLoggedWhileItStarted() {
    Server server = host.mount().start();

    server.run(JavaClients.slf4jStart());

    Stream<String> early = IntStream.range(0, 8).mapToObj(number -> "n=" + number + " early");
    assertThat(server.messages("main"))
        .isEqualTo(Stream.concat(early, Stream.of("started")).toList());
  }
}
