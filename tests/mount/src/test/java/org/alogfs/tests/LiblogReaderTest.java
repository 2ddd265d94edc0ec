package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Map;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Answers;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Door;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** liblog's functions that read and manage logs. */
class LiblogReaderTest {
  @AutoClose private final Host host = new Host();

  static Stream<Arguments> doorsAndHeaders() {
    return Stream.of(Door.values())
        .flatMap(door -> Stream.of(Headers.values()).map(headers -> arguments(door, headers)));
  }

  private Map<String, String> answers(Door door, Headers headers, String useCase) {
    return Answers.of(door.command(door.start(host), headers.build("liblog_reader.c"), useCase));
  }

  @ParameterizedTest
  @MethodSource("doorsAndHeaders")
  void everyDoorSelectsAlike(Door door, Headers headers) {
    assertThat(answers(door, headers, "selections"))
        .containsOnly(
            entry("uid", door == Door.NODES ? "-1" : "0"),
            entry("all", "system:1 main:2 system:3 main:child end=EAGAIN"),
            entry("tail", "system:3 main:child end=EAGAIN"),
            entry("own", "main:2 system:3 end=EAGAIN"),
            entry("since", "main:2 system:3 main:child end=EAGAIN"),
            entry("stream", "main:child system:4 main:5"));
  }

  @ParameterizedTest
  @MethodSource("doorsAndHeaders")
  void everyDoorManagesAlike(Door door, Headers headers) {
    assertThat(answers(door, headers, "management"))
        .containsOnly(
            entry("resize", "0"),
            entry("size", "131072"),
            entry("readable", "35"),
            entry("consumed", "5"),
            entry("statistics", "1"),
            entry("cut", "9"),
            entry("prune", "0"),
            entry("rules", "1"),
            entry("clear", "0"),
            entry("readable_after_clear", "0"));
  }

  @Quick
  @Test
  void nodesAloneAreManagedByIoctl() {
    Server server = host.mount().start();
    host.run("mkdir", "driver");
    host.run("ln", "-s", server.node("radio"), "driver");
    Command client = host.command(Headers.OURS.build("liblog_reader.c"), "management");

    assertThat(Answers.of(client.env("ALOGFS_DIR", host.path("driver"))))
        .containsOnly(
            entry("resize", "ENOENT"),
            entry("size", "65536"),
            entry("readable", "25"),
            entry("consumed", "25"),
            entry("statistics", "0"),
            entry("cut", "ENOENT"),
            entry("prune", "ENOENT"),
            entry("rules", "0"),
            entry("clear", "0"),
            entry("readable_after_clear", "0"));
  }

  @ParameterizedTest
  @EnumSource
  void statsTakeSockets(Door door) {
    assertThat(answers(door, Headers.OURS, "logd_only"))
        .containsOnly(
            entry("stats", door == Door.NODES ? "ENOENT" : "9"),
            entry("read", door == Door.NODES ? "ENOENT" : "37"));
  }
}
