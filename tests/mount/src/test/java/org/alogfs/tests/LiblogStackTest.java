package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.alogfs.tests.harness.Answers;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Door;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A crash handler can log from a signal stack of 8 KB. */
class LiblogStackTest {
  /** The rest is for the kernel's signal frame, and for the handler itself. */
  private static final int MOST_BYTES = 4096;

  @AutoClose private final Host host = new Host();

  @Test
  void everyWritingFunctionFitsThroughEveryDoor() {
    Server server = Door.ANDROIDS_SOCKETS.start(host);
    Path longerThanAnAddress = host.path("x".repeat(200));
    Door.linkSockets(host, server, longerThanAnAddress);

    assertFits(Door.NODES_BESIDE_SOCKETS.dir(server));
    assertFits(Door.SOCKETS.dir(server));
    assertFits(Door.ANDROIDS_SOCKETS.dir(server));
    assertFits(longerThanAnAddress);
  }

  @Test
  void soDoWritesToAStore() {
    Server server = host.mount("--store", "store").withSockets().start();

    assertFits(server.dir());
    assertFits(server.sockets());
  }

  @Test
  void soDoesTheFallback() {
    assertFits(host.path("none"), "ALOGFS_FALLBACK=stderr");
  }

  @Test
  void anyNumberOfEntriesMayBeUnderWayAtOnce() {
    Server server = host.mount().start();

    server.run(Headers.OURS.build("liblog.c"), "nested");

    assertThat(server.messages("main"))
        .isEqualTo(IntStream.range(0, 200).mapToObj(i -> String.valueOf(200 - i)).toList());
  }

  private void assertFits(Path directory, String... variables) {
    Path lib = Tree.BUILT.resolve("lib");
    for (String library : List.of("liblog.so", "liblog.a")) {
      Path client =
          Clients.build(
              "clients/liblog_handler.c", lib + "/" + library, "-Wl,-z,lazy,-rpath," + lib);
      Command calls = host.command("env", List.of(variables), client);
      assertThat(Answers.of(calls.env("ALOGFS_DIR", directory)))
          .as("the stack taken by %s, writing to %s", library, directory)
          .hasSize(8)
          .allSatisfy(
              (call, bytes) -> assertThat(Integer.parseInt(bytes)).as(call).isLessThan(MOST_BYTES));
    }
  }
}
