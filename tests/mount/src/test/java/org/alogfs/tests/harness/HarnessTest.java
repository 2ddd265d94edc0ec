package org.alogfs.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What the other tests take on trust. */
class HarnessTest {
  @AutoClose private final Host host = new Host();

  @Test
  void entryIsTheSameFromANodeAndFromLogdr() {
    Server server = host.mount("--abi", 2).withSockets().start();

    server.asUser(7).write("radio", "\5Tag\0text\0");

    assertThat(server.entries("radio"))
        .extracting(Entry::uid, Entry::priority, Entry::tag, Entry::message)
        .containsExactly(tuple(7, Priority.WARN, "Tag", "text"));
    assertThat(server.logd().dump())
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("logNumber")
        .isEqualTo(server.entries("radio"));
    assertThat(server.isMounted()).as("mounted").isTrue();
    assertThat(server.filesLeft()).as("the mount, the sockets and the pid file").hasSize(3);
  }

  @Test
  void runWithoutNodesIsReachedThroughItsSockets() {
    Server server = new IdleRun(host, 0, "--logd-only").server();

    server.logd().send("sent");

    assertThat(server.messages("main")).containsExactly("sent");
    assertThat(server.status().log("main").written()).as("entries written").isEqualTo(1);
  }
}
