package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.alogfs.tests.harness.LogId.CRASH;
import static org.alogfs.tests.harness.LogId.EVENTS;
import static org.alogfs.tests.harness.LogId.MAIN;
import static org.alogfs.tests.harness.LogId.RADIO;
import static org.alogfs.tests.harness.LogId.STATS;
import static org.alogfs.tests.harness.LogId.SYSTEM;
import static org.alogfs.tests.harness.Priority.DEBUG;
import static org.alogfs.tests.harness.Priority.FATAL;
import static org.alogfs.tests.harness.Priority.INFO;
import static org.alogfs.tests.harness.Quiet.log;
import static org.alogfs.tests.harness.Quiet.logcat;
import static org.alogfs.tests.harness.Quiet.start;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.alogfs.tests.harness.Backdated;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.IdleRun;
import org.alogfs.tests.harness.Json;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** logcat's dumps through logd's sockets. */
class LogcatSocketsTest {
  @AutoClose private final Host host = new Host();

  private Backdated entries() {
    return new Backdated(host);
  }

  /** Runs logcat with no ALOGFS_DIR, so that it finds the mount at /dev/log by itself. */
  private String logcatByDefault(Object... arguments) {
    return host.command("logcat", arguments).quietOutput();
  }

  @Quick
  @Test
  void aSocketDirectoryIsReadWithAndroidsDividers() {
    Server server = start(host.logd());
    entries()
        .text(SYSTEM, DEBUG, "T", "hidden")
        .text(MAIN, INFO, "T", "one")
        .text(CRASH, FATAL, "T", "two")
        .text(RADIO, INFO, "T", "radio")
        .event(STATS, 7, 3)
        .text(MAIN, INFO, "T", "three")
        .sendTo(server);

    assertThat(logcat(server, "-d", "-v", "raw", "-D", "*:I"))
        .isEqualTo(
            """
            --------- beginning of main
            one
            --------- beginning of crash
            two
            --------- switch to main
            three
            """);
    byte[] lastThree = server.command("logcat", "-b", "all", "-t", 3, "-B").quietOutputBytes();
    assertThat(readBack(lastThree, "[.log, .uid, .message]"))
        .as("the log, uid and message of the last three, through -B")
        .containsExactly(
            "[\"radio\",0,\"radio\"]", "[\"stats\",0,\"3\"]", "[\"main\",0,\"three\"]");
    assertThat(logcat(server, "-b", "main", "-d", "--pid", 1, "-v", "raw"))
        .as("the entries of a pid that wrote none")
        .isEmpty();
    assertThat(logcat(server, "-b", "main", "-d", "--uid", 0, "-e", "^t", "-v", "raw"))
        .as("root's entries that match")
        .isEqualTo("three\n");
    assertThat(logcat(server, "-c", "-b", "main,stats")).as("the output of -c").isEmpty();
    assertThat(logcat(server, "-b", "all", "-d", "-v", "raw", "-s", "T:F"))
        .as("the fatal entries, after other logs were cleared")
        .isEqualTo("--------- beginning of crash\ntwo\n");
  }

  private List<String> readBack(byte[] capture, String jqFilter) {
    Command logcat = host.command("logcat", "--input", "-", "-v", "json").inputByPipe(capture);
    return new Json(logcat.quietOutput()).select(jqFilter);
  }

  @Test
  void theDefaultIsDevSocketWhereDevLogIsNoDevice() {
    IdleRun run = new IdleRun(host, 0, "--logd-only");
    entries().text(MAIN, INFO, "T", "one").sendTo(run.server());

    Command logcat = run.server().command("logcat", "-b", "main", "-d", "-v", "raw");

    assertThat(logcat.withoutEnv("ALOGFS_DIR").quietOutput()).isEqualTo("one\n");
    run.finish().succeededQuietly();
  }

  @OnBothEngines
  void aMountReachesTheLogsWithNoNodeAndUidsThroughItsSockets(Engine engine) {
    Server server =
        start(host.mount("--log", "apps", "--mode", 666).at("/dev/log").withSockets().on(engine));
    log(server.asUser(USER), "one");
    log(server, "-b", "apps", "two");
    entries().event(STATS, 7, 3).sendTo(server);
    log(server, "-b", "crash", "three");

    assertThat(logcatByDefault("-b", "all", "-d", "-v", "raw"))
        .as("all logs, by arrival")
        .isEqualTo(
            """
            --------- beginning of /dev/log/main
            one
            --------- beginning of /dev/log/apps
            two
            --------- beginning of stats
            3
            --------- beginning of /dev/log/crash
            three
            """);
    assertThat(logcatByDefault("-d", "-v", "raw"))
        .as("the default logs, which include crash")
        .endsWith("\nthree\n");
    assertThat(logcatByDefault("-d", "--uid", USER, "-v", "raw"))
        .as("one user's entries")
        .isEqualTo(
            """
            --------- beginning of /dev/log/main
            one
            --------- beginning of /dev/log/crash
            """);

    log(server, "four");
    assertThat(logcatByDefault("-b", "main", "-d", "-v", "uid"))
        .as("what root sees")
        .matches(lineWithUid("4242", "one") + lineWithUid("0", "four"));
    assertThat(logcat(server.asUser(USER), "-b", "main", "-d", "-v", "uid"))
        .as("what a user sees")
        .matches(lineWithUid("?", "one") + lineWithUid("?", "four"));
  }

  private static String lineWithUid(String uid, String message) {
    return "I/log +\\( *" + Pattern.quote(uid) + ": *\\d+\\): " + message + "\n";
  }

  @Test
  void eventTagsMadeAtRunTimeHaveNames() {
    Server server = start(host.mount().at("/dev/log").withSockets());
    for (String name : List.of("first", "second", "a.b-c/d")) {
      entries().event(EVENTS, server.logd().defineEventTag(name, "(level|1)"), 5).sendTo(server);
    }
    host.write("/dev/event-log-tags", "4000000000\tfiled\n");
    entries().event(EVENTS, 4_000_000_000L, 5).sendTo(server);

    assertThat(logcatByDefault("-b", "events", "-d", "-v", "tag,descriptive"))
        .as("through the nodes")
        .isEqualTo(
            """
            I/first   : level=5
            I/second  : level=5
            I/a.b-c/d : level=5
            I/filed   : 5
            """);
    assertThat(logcatByDefault("--dir", "s", "-b", "events", "-d", "-v", "tag", "-s", "second"))
        .as("through the sockets")
        .isEqualTo("I/second  : 5\n");
  }

  @ParameterizedTest(name = "beside a mount: {0}")
  @ValueSource(booleans = {false, true})
  void anAttachedCommandsEntriesAreEchoedToTheLast(boolean hasMount) {
    Server server = start(hasMount ? host.mount().withSockets() : host.logd());
    entries().text(MAIN, INFO, "T", "old").sendTo(server);
    List<Object> sender =
        entries().text(MAIN, INFO, "T", "one").event(STATS, 7, 2).sendingTo(server);

    Command run =
        host.command("alogfs", "run", "--attach", hasMount ? "m" : "s", "--logcat", "--", sender);

    assertThat(run.env("ANDROID_PRINTF_LOG", "raw").mergingErrors().lines())
        .containsExactlyInAnyOrder("one", "2");
  }
}
