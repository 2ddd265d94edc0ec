package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Dialogue;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Logd;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Clients that ask on many connections at once, and are slow to read what they get. */
class UnreadDataTest {
  /** How many of one user's connections may have much data queued. */
  private static final int SHARE = 64;

  @AutoClose private final Host host = new Host();

  @Test
  void commandsPastAUsersShareWaitUntilLargeRepliesAreRead() {
    Server server = host.logd().under("prlimit", "--nofile=1024").start();
    Logd user = server.asUser(7).logd();
    assertThat(user.command("crowd", 256).output()).isEqualTo("256 answered\n");

    defineLongTags(user, 20);
    Unread replies = new Unread(user, "logd", SHARE + 10, "getEventTag name=*");
    Await.untilAsserted(() -> assertThat(replies.count()).as("replies").isEqualTo(SHARE));
    assertThat(server.asUser(8).logd().ask("getLogSize 0")).as("another's").isEqualTo("262144");
    assertThat(replies.count()).as("replies after another user's").isEqualTo(SHARE);

    replies.takeAll();
    assertThat(user.ask("getLogSize 0")).as("a reply once they are read").isEqualTo("262144");
  }

  private static void defineLongTags(Logd user, int count) {
    Object[] commands =
        IntStream.range(0, count)
            .mapToObj(n -> "getEventTag name=t" + n + " format=" + "x".repeat(500))
            .toArray();
    user.command("ask", commands).output();
  }

  @Test
  void finishedDumpIsAReaderUntilItIsReadAndAUserPinsLittle() {
    Server server = host.logd().start();
    Logd user = server.asUser(7).logd();
    user.sendNumbered("x".repeat(4000), 10);
    int dumpBytes = 41_000;
    int packetBytes = dumpBytes / 10;

    Unread finished = new Unread(user, "logdr", SHARE, "dumpAndClose lids=0");
    Await.untilAsserted(
        () -> assertThat(finished.bytes()).as("bytes queued").isGreaterThan(SHARE * 40_000));
    awaitReaders(server, SHARE);

    Unread more = new Unread(user, "logdr", 100, "dumpAndClose lids=0");
    awaitReaders(server, SHARE + 100);
    assertThat(user.dump()).as("a dump through a small buffer").hasSize(10);
    assertThat(more.bytes()).as("bytes queued past the share").isBetween(1, 100 * 2 * packetBytes);

    finished.takeAll();
    awaitReaders(server, 100);
    more.client.process().endBy("TERM");
    awaitReaders(server, 0);
  }

  private static void awaitReaders(Server server, int count) {
    Await.untilAsserted(
        () ->
            assertThat(server.status().log("main").readers().size())
                .as("readers")
                .isEqualTo(count));
  }

  /** Connections that have each sent one request. */
  private static final class Unread {
    final Dialogue client;

    Unread(Logd user, String socket, int connections, String request) {
      client = new Dialogue(user.command("unread", socket, connections, request));
    }

    /** Returns how many have data queued. */
    int count() {
      return Integer.parseInt(client.ask("look").split(" ")[0]);
    }

    int bytes() {
      return Integer.parseInt(client.ask("look").split(" ")[1]);
    }

    void takeAll() {
      client.ask("read");
    }
  }
}
