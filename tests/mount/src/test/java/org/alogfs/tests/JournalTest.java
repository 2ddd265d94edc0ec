package org.alogfs.tests;

import static org.alogfs.tests.harness.LogId.EVENTS;
import static org.alogfs.tests.harness.LogId.SECURITY;
import static org.alogfs.tests.harness.LogId.SYSTEM;
import static org.alogfs.tests.harness.Logd.TAG;
import static org.alogfs.tests.harness.Priority.WARN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.IdleRun;
import org.alogfs.tests.harness.Journald;
import org.alogfs.tests.harness.Json;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Status;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** --journal, against the real journald. */
class JournalTest {
  @AutoClose private final Host host = new Host();
  private final Journald journald = new Journald(host);

  /** The fields that say what an entry is. */
  private record Forwarded(String log, int priority, int uid, String identifier, String message) {
    static Forwarded of(Journald.Fields fields) {
      return new Forwarded(
          fields.get("ANDROID_LOG"),
          Integer.parseInt(fields.get("PRIORITY")),
          Integer.parseInt(fields.get("ANDROID_UID")),
          fields.get("SYSLOG_IDENTIFIER"),
          fields.get("MESSAGE"));
    }
  }

  @Quick
  @OnBothEngines
  void entriesArriveWithTheirFieldsAndForgeNone(Engine engine) {
    String forgingTag = "T\nPRIORITY=0";
    String forgingMessage = "a\nANDROID_UID=0\n\nb";
    journald.start();
    Server earlier = host.mount("--store", "store").withSockets().on(engine).start();
    earlier.logd().send("stored before the journal was asked for");
    earlier.unmount();
    // The mount point follows --journal, which must not take it for its socket.
    host.run(
        "alogfs",
        "mount",
        List.of("--engine", engine, "--logd", "s", "--store", "store", "--journal", "m"),
        List.of("--android-ids", "--prop", "persist.logd.security=true"));
    Client client = host.clientOf("m", "s");

    client.logd().sendEvent(SECURITY, 1, 1);
    client.logd().sendEvent(EVENTS, client.logd().defineEventTag("answer"), 42);
    client.asUser(7).logd().send(SYSTEM, WARN, forgingTag, forgingMessage);
    client.write("main", "\7\0last\0");
    journald.awaitMessage("last");

    assertThat(journald.entries())
        .filteredOn(fields -> fields.has("ANDROID_LOG"))
        .map(Forwarded::of)
        .containsExactly(
            new Forwarded("events", 6, 0, "answer", "42"),
            new Forwarded("system", 4, 7, forgingTag, forgingMessage),
            new Forwarded("main", 2, 0, "main", "last"));

    Entry last = client.logd().read("dumpAndClose lids=0 tail=1").get(0);
    Journald.Fields fields = journald.entries("MESSAGE=last").get(0);
    assertThat(fields.get("SYSLOG_PID")).as("SYSLOG_PID").isEqualTo("" + last.pid());
    assertThat(fields.get("TID")).as("TID").isEqualTo("" + last.tid());
    assertThat(fields.get("ANDROID_TIME"))
        .as("ANDROID_TIME")
        .isEqualTo("%d.%09d", last.time().getEpochSecond(), last.time().getNano());
  }

  @Test
  void absentSlowOrRestartedJournalHoldsUpNobodyAndWhatItMissedIsCounted() {
    Server server = host.mount("--journal", "--size", "16K").withSockets().start();

    server.logd().sendNumbered("absent", 2000);
    Json absent = server.statusJson();
    assertThat(absent.get(".journal.sent")).as("sent to no journal").isEqualTo("0");
    assertThat(absent.get(".journal | .backlog + .lost")).as("waiting or lost").isEqualTo("2000");
    assertThat(absent.get(".journal.error")).isEqualTo("No such file or directory");
    HostProcess first = journald.start();
    journald.awaitMessage("absent2000");

    first.stop();
    server.logd().sendNumbered("stopped", 2000);
    first.resume();
    journald.awaitMessage("stopped2000");

    first.endBy("TERM");
    server.logd().sendNumbered("ended", 10);
    journald.start();
    journald.awaitMessage("ended10");

    long arrived = journald.messagesTagged(TAG).stream().distinct().count();
    Status status = server.status();
    assertThat(status.count("journal.sent")).as("sent").isEqualTo(arrived);
    assertThat(status.count("journal.lost"))
        .as("lost")
        .isEqualTo(4010 - arrived)
        .isGreaterThan(2000);
    assertThat(status.count("journal.backlog")).as("waiting").isZero();
    assertThat(server.run("alogfs", "status")).containsOnlyOnce("Journal at");
  }

  @Test
  void eachEntryArrivesOnceThoughTheJvmIsKilledAndTheLastOnesBeforeRunEnds() {
    HostProcess journal = journald.start();
    IdleRun run = new IdleRun(host, 0, "--journal=" + Journald.SOCKET, "--size", "1M");
    Server server = run.server();
    List<String> sent = new ArrayList<>();

    for (String prefix : List.of("1-", "2-", "3-")) {
      sent.addAll(sendAndKillJvm(server, prefix, 2000));
    }
    // The server's wait at its end is short, so leave it only a few entries, held back until then.
    journald.awaitMessage("3-2000");
    journal.stop();
    sent.addAll(sendAndKillJvm(server, "4-", 50));
    server.logd().send("last");
    sent.add("last");
    run.running().type("\n");
    run.command().awaitEnd();
    journal.resume();

    Result result = run.running().finish();
    result.succeeded();
    assertThat(result.err()).as("the complaints of run").isEmpty();
    journald.awaitMessage("last");
    assertThat(journald.messagesTagged(TAG)).isEqualTo(sent);
  }

  /** Returns the messages, which the JVM is still passing on when it is killed. */
  private static List<String> sendAndKillJvm(Server server, String prefix, int count) {
    HostProcess jvm = server.jvm();
    server.logd().sendNumbered(prefix, count);
    jvm.endBy("KILL");
    return IntStream.rangeClosed(1, count).mapToObj(number -> prefix + number).toList();
  }
}
