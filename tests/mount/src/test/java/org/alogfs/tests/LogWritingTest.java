package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.tests.harness.Quiet.log;
import static org.alogfs.tests.harness.Quiet.logcat;
import static org.alogfs.tests.harness.Quiet.start;
import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Json;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;

/** What the command 'log' writes, as logcat shows it. */
class LogWritingTest {
  @AutoClose private final Host host = new Host();

  private void logInput(Server server, String input, Object... arguments) {
    Command log = server.command("log", arguments).inputByPipe(input.getBytes(UTF_8));
    assertThat(log.quietOutput()).as("log's output").isEmpty();
  }

  @OnBothEngines
  void takesWordsOrLinesAndSplitsBetweenCharacters(Engine engine) {
    Server server = start(host.mount().on(engine));

    log(server, "-p", "w", "-t", "Tag", "two", "words", "-x");
    logInput(server, "a\r\nb", "-p", "E");

    assertThat(logcat(server, "-b", "main", "-d", "-v", "tag"))
        .isEqualTo("W/Tag     : two words -x\nE/log     : a\nE/log     : b\n");

    assertThat(logcat(server, "-c")).as("the output of -c").isEmpty();
    log(server, "中".repeat(2000));
    logInput(server, "中".repeat(2000) + "\n");

    String json = logcat(server, "-d", "-v", "json");
    assertThat(new Json(json).get(".message").lines())
        .as("the parts of a long argument, and then of a long line")
        .containsExactly("中".repeat(1356), "中".repeat(644), "中".repeat(1356), "中".repeat(644));
  }

  @OnBothEngines
  void onAPipeItOutlivesARemount(Engine engine) {
    Server first = start(host.mount().on(engine));
    Running log = first.command("log").interactive().start();
    log.type("early\n");
    assertThat(logcat(first, "-b", "main", "-m", 1)).contains("early");

    assertThat(first.command("alogfs", "unmount").quietOutput()).as("unmount's output").isEmpty();
    Server second = start(host.mount());
    log.type("late\n");
    log.endInput();

    assertThat(log.finish().succeededQuietly()).as("log's output").isEmpty();
    assertThat(logcat(second, "-b", "main", "-d", "-v", "raw")).isEqualTo("late\n");
  }
}
