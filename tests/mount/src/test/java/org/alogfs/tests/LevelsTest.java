package org.alogfs.tests;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.alogfs.tests.harness.Priority.DEBUG;
import static org.alogfs.tests.harness.Priority.ERROR;
import static org.alogfs.tests.harness.Priority.INFO;
import static org.alogfs.tests.harness.Priority.SILENT;
import static org.alogfs.tests.harness.Priority.VERBOSE;
import static org.alogfs.tests.harness.Priority.WARN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.alogfs.tests.harness.Answers;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Dialogue;
import org.alogfs.tests.harness.Door;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.JavaClients;
import org.alogfs.tests.harness.Priority;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The server's log.tag properties, as running programs follow them. */
class LevelsTest {
  /** How soon a change must show on a mount without sockets, and a little more. */
  private static final long REREAD_MILLIS = 110;

  private static final Level UNSET = new Level(INFO, VERBOSE);

  @AutoClose private final Host host = new Host();

  /** The lowest priority that a client calls loggable for a tag, and the lowest that it writes. */
  private record Level(Priority loggable, Priority written) {
    static Level at(Priority priority) {
      return new Level(priority, priority);
    }

    static Level parse(String answer) {
      String[] numbers = answer.split(",");
      Priority[] all = Priority.values();
      return new Level(all[Integer.parseInt(numbers[0])], all[Integer.parseInt(numbers[1])]);
    }
  }

  private static List<Object> liblog(Headers headers) {
    return List.of(headers.build("liblog.c"), "levels");
  }

  private static void assertLevel(Dialogue client, String tag, Level expected, String why) {
    assertThat(Level.parse(client.ask(tag)))
        .as("the level of %s: %s", tag, why)
        .isEqualTo(expected);
  }

  /** Returns when clients must know of the change. The socket, where there is one, saves a JVM. */
  private static void set(Door door, Server server, String name, String value)
      throws InterruptedException {
    if (door == Door.NODES) {
      server.setprop(name, value);
      Thread.sleep(REREAD_MILLIS);
    } else {
      assertThat(server.logd().ask("alogfs.setprop " + name + " " + value)).isEqualTo("success");
    }
  }

  private void assertFollows(Door door, List<Object> program) throws InterruptedException {
    Server server = door.start(host, "--prop", "log.tag.a.b=D");
    Dialogue client = new Dialogue(door.command(server, program));
    assertLevel(client, "Any", UNSET, "nothing is set for it");
    assertLevel(client, "a.b", Level.at(DEBUG), "--prop set it");

    set(door, server, "log.tag", "W");
    assertLevel(client, "Any", Level.at(WARN), "log.tag is for all tags");
    assertLevel(client, "a.b", Level.at(DEBUG), "its own property wins");
    assertLevel(client, "a", Level.at(WARN), "a longer tag's property is not its own");

    set(door, server, "persist.log.tag.a.b", "e");
    assertLevel(client, "a.b", Level.at(ERROR), "the persistent property wins");

    set(door, server, "log.tag.Off", "false");
    set(door, server, "log.tag.Odd", "3");
    assertLevel(client, "Off", Level.at(SILENT), "false turns it off");
    assertLevel(client, "Odd", Level.at(WARN), "a value that is no level is passed over");

    set(door, server, "log.tag", "");
    assertLevel(client, "Any", UNSET, "log.tag is empty again");

    assertThat(server.messages("main"))
        .as("the log, to which each answer added the lowest priority written")
        .containsExactly("2", "3", "5", "3", "5", "6", "8", "5", "2");
  }

  @ParameterizedTest
  @EnumSource(names = {"NODES", "NODES_BESIDE_SOCKETS", "SOCKETS"})
  void liblogFollows(Door door) throws InterruptedException {
    assertFollows(door, liblog(Headers.OURS));
  }

  @Quick
  @Test
  void liblogFollowsWithDebiansHeaders() throws InterruptedException {
    assertFollows(Door.NODES_BESIDE_SOCKETS, liblog(Headers.DEBIANS));
  }

  @ParameterizedTest
  @EnumSource(names = {"NODES", "NODES_BESIDE_SOCKETS", "SOCKETS"})
  void javaFollows(Door door) throws InterruptedException {
    assertFollows(door, JavaClients.androidApi("levels"));
  }

  @ParameterizedTest
  @EnumSource(names = {"NODES", "SOCKETS"})
  void levelsAreFoundAmongThousands(Door door) throws InterruptedException {
    host.write(
        "many",
        IntStream.range(0, 5000).mapToObj(n -> "log.tag.T" + n + "=W\n").collect(joining()));
    Server server = door.start(host, "--prop-file", "many");

    set(door, server, "log.tag.Last", "E");

    for (List<Object> program : List.of(liblog(Headers.OURS), JavaClients.androidApi("levels"))) {
      assertThat(levelsFrom(door.command(server, program).input("T4999 Last")))
          .containsOnly(entry("T4999", Level.at(WARN)), entry("Last", Level.at(ERROR)));
    }
  }

  @Test
  void systemPropertiesWinAndNoNativeCodeIsLoaded() {
    Server server = host.mount("--prop", "log.tag=E").withSockets().start();
    Command client =
        server.command(JavaClients.androidApi("levels", "-Xlog:class+load:file=classes"));

    assertThat(levelsFrom(client.input("Chatty Other")))
        .containsOnly(entry("Chatty", Level.at(DEBUG)), entry("Other", Level.at(ERROR)));
    assertThat(host.read("classes"))
        .as("the classes loaded")
        .contains("PropertyArea")
        .doesNotContain("com.kenai.jffi");
  }

  @Test
  void damagedAreaNeitherCrashesNorHangsLiblog() {
    Door door = Door.ANDROIDS_SOCKETS;
    Server server = door.start(host, "--prop", "log.tag.a.b=E");
    Path copy = door.dir(server).resolve(".properties");
    host.run(
        "cp",
        server.sockets().resolve(".alogfs"),
        server.sockets().resolve(".properties"),
        door.dir(server));

    String found =
        door.command(server, Headers.OURS.build("liblog.c"), "damaged_area", copy).output();

    assertThat(Integer.parseInt(found.strip()))
        .as("the rounds of 100,000 in which the level was still found")
        .isStrictlyBetween(0, 100_000);
  }

  @Test
  void logDropsWhatIsBelowTheLevel() {
    Server server = host.mount("--prop", "log.tag.T=W").start();

    server.run("log", "-t", "T", "below");
    server.run("log", "-t", "T", "-p", "w", "at the level");
    server.run("log", "of another tag");

    assertThat(server.messages("main")).containsExactly("at the level", "of another tag");
  }

  @Test
  void besideAnotherLogdLevelsComeFromAnAreaThatOnlyRootCanWrite() {
    Server server =
        host.logd("--prop", "log.tag=W", "--property-area", "/dev/__properties__").start();
    Door.linkSockets(host, server, host.path("/dev/socket"));
    Command liblog = host.command(liblog(Headers.OURS)).input("T");
    Command java = host.command(JavaClients.androidApi("levels")).input("T");
    assertThat(levelsFrom(liblog)).as("liblog's").containsOnly(entry("T", Level.at(WARN)));
    assertThat(levelsFrom(java)).as("Java's").containsOnly(entry("T", Level.at(WARN)));

    host.run("chmod", "o+w", "/dev/__properties__");

    assertThat(levelsFrom(liblog))
        .as("liblog's, once anyone can write")
        .containsOnly(entry("T", UNSET));
    assertThat(levelsFrom(java))
        .as("Java's, once anyone can write")
        .containsOnly(entry("T", UNSET));
  }

  private static Map<String, Level> levelsFrom(Command client) {
    return Answers.of(client).entrySet().stream()
        .collect(toMap(Map.Entry::getKey, answer -> Level.parse(answer.getValue())));
  }
}
