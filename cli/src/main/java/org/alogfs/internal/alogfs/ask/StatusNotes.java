package org.alogfs.internal.alogfs.ask;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.alogfs.internal.doors.WriteSocket;
import org.alogfs.internal.status.DeviceStatus;

/** The paragraphs of the status that follow its tables. */
final class StatusNotes {
  private StatusNotes() {}

  static List<String> of(DeviceStatus status) {
    Map<String, Object> facts = status.facts();
    List<String> notes = new ArrayList<>();
    StringJoiner pruned =
        new StringJoiner(", ", "Entries removed by prune rules: ", "").setEmptyValue("");
    for (DeviceStatus.LogState log : status.logs()) {
      if (log.pruned() > 0) {
        pruned.add(log.name() + " " + log.pruned());
      }
    }
    notes.add(pruned.toString());
    if (facts.get("logd.queue") instanceof Long queue) {
      notes.add(sockets(facts, queue));
    }
    if (facts.containsKey("journal.socket")) {
      notes.add(
          "Journal at %s: %s entries sent, %s waiting, %s overwritten first.%s"
              .formatted(
                  facts.get("journal.socket"),
                  facts.get("journal.sent"),
                  facts.get("journal.backlog"),
                  facts.get("journal.lost"),
                  facts.containsKey("journal.error")
                      ? " It cannot be reached: " + facts.get("journal.error")
                      : ""));
    }
    if (facts.get("restarts") instanceof Long restarts && restarts > 0) {
      notes.add(
          "Times that the server's Java died and was replaced: %d. It is now pid %d."
              .formatted(restarts, status.workerPid()));
    }
    if (facts.containsKey("last_error")) {
      notes.add("The last error: " + facts.get("last_error"));
    }
    notes.removeIf(String::isEmpty);
    return notes;
  }

  private static String sockets(Map<String, Object> facts, long queue) {
    String note =
        "Sockets in %s, with a queue of %d. Writers report %s entries lost; %s were filtered, %s refused and %s malformed."
            .formatted(
                facts.get("logd.dir"),
                queue,
                facts.get("logd.writers_lost"),
                facts.get("logd.filtered"),
                facts.get("logd.refused"),
                facts.get("logd.malformed"));
    long full =
        (long) facts.getOrDefault("logd.full_buffers", 0L)
            + (long) facts.getOrDefault("logd.full_queue", 0L);
    if (full > 0) {
      note +=
          " More may be lost: writers that filled a buffer and reported nothing afterwards: "
              + full
              + ".";
    }
    return note + WriteSocket.warning(queue).map(warning -> "\n" + warning).orElse("");
  }
}
