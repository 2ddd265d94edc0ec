package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Answers;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Dialogue;
import org.alogfs.tests.harness.Door;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A program may close liblog's descriptors, and use their numbers for its own files. */
class LiblogDescriptorsTest {
  private static final List<Integer> LIMITS = List.of(20, 200, 1024, 4096);

  @AutoClose private final Host host = new Host();

  private static Path client() {
    return Headers.OURS.build("liblog_daemon.c");
  }

  private static Command daemon(Door door, Server server, int limit, String useCase) {
    return door.command(server, "prlimit", "--nofile=" + limit, client(), useCase);
  }

  @ParameterizedTest
  @EnumSource(names = {"NODES", "NODES_BESIDE_SOCKETS", "SOCKETS"})
  void theProgramsOwnSocketIsNeitherWrittenNorReadNorClosed(Door door) {
    Server server = door.start(host);

    for (int limit : LIMITS) {
      assertThat(Answers.of(daemon(door, server, limit, "writer")))
          .as("writing, with a limit of %d descriptors", limit)
          .containsOnly(entry("stray_bytes", "0"), entry("missing_descriptors", "0"));
    }
    assertThat(server.messages("main"))
        .filteredOn("after"::equals)
        .as("the entries written after the numbers were taken")
        .hasSize(4 * LIMITS.size());
    assertThat(Answers.of(daemon(door, server, 1024, "reader")))
        .as("reading")
        .containsOnly(
            entry("read_beside_a_new_list", "EBADF"),
            entry("read", "EBADF"),
            entry("stolen_bytes", "0"),
            entry("missing_descriptors", "0"));
  }

  @Test
  void aNewServerIsFoundAfterTheLimitWasLoweredBelowOurNumbers() {
    Server first = host.mount().start();
    Dialogue writer = new Dialogue(first.command(client(), "lowered_limit"));
    writer.ask("a");
    first.unmount();
    Server second = host.mount().start();

    writer.ask("b");

    assertThat(second.messages("main")).containsExactly("b");
  }
}
