package org.alogfs.tests;

import static org.alogfs.tests.harness.LogId.MAIN;
import static org.alogfs.tests.harness.LogId.STATS;
import static org.alogfs.tests.harness.LogId.SYSTEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Answers;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.LogId;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Readers of several logs go by arrival, whatever times the senders claim. */
class ArrivalOrderTest {
  @AutoClose private final Host host = new Host();

  @OnBothEngines
  void dumpsGoByArrivalWhereTheDeviceTellsItAndElseByTime(Engine engine) {
    Server server = host.mount().withSockets().on(engine).start();
    sendMisdated(server, 4, SYSTEM, MAIN, MAIN, MAIN);
    Command logcat = server.command("logcat", "-v", "raw", "-t", 2);
    Command liblog = readerOfNodes(server);
    Path likeADriver = Clients.build("clients/without_sequences.c", "-shared", "-fPIC");

    assertThat(messages(logcat.quietOutput())).as("logcat's tail").containsExactly("3", "4");
    assertThat(Answers.of(liblog))
        .as("liblog's dumps")
        .containsOnly(
            entry("all", "system:1 main:2 main:3 main:4 end=EAGAIN"),
            entry("tail", "main:3 main:4 end=EAGAIN"));
    assertThat(messages(logcat.env("LD_PRELOAD", likeADriver).quietOutput()))
        .as("logcat's tail from a driver")
        .containsExactly("4", "1");
    assertThat(Answers.of(liblog.env("LD_PRELOAD", likeADriver)))
        .as("liblog's dumps from a driver")
        .containsEntry("all", "main:2 main:3 main:4 system:1 end=EAGAIN");
  }

  @Test
  void aFollowerOfBothDoorsKeepsTheOrderOfABurstAcrossAJvmsDeath() {
    int count = 3000;
    Server server = host.mount().withSockets().start();
    Running logcat =
        server.command("logcat", "-b", "main,system,stats", "-v", "raw", "-m", count + 1).start();
    server.logd().send("0");
    logcat.awaitOutput("0");

    server.killJvm();
    sendMisdated(server, count, STATS, SYSTEM, MAIN);

    assertThat(messages(logcat.finish().succeededQuietly()))
        .isEqualTo(IntStream.rangeClosed(0, count).mapToObj(String::valueOf).toList());
  }

  private static void sendMisdated(Server server, int count, LogId... inTurn) {
    List<Integer> ids = Stream.of(inTurn).map(LogId::number).toList();
    server.run(Clients.build("clients/misdated.c"), count, ids);
  }

  /** liblog prefers the sockets, so it gets a directory that leads only to the nodes. */
  private Command readerOfNodes(Server server) {
    host.run("mkdir", "nodes");
    host.run("ln", "-s", server.node("main"), server.node("system"), "nodes");
    return host.command(Headers.OURS.build("liblog_reader.c"), "order")
        .env("ALOGFS_DIR", host.path("nodes"));
  }

  private static List<String> messages(String output) {
    return output.lines().filter(line -> !line.startsWith("---------")).toList();
  }
}
