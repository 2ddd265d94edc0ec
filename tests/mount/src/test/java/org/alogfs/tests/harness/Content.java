package org.alogfs.tests.harness;

/** What an {@link Entry} says and whose it is, without its time and pids: a value to compare. */
public sealed interface Content {
  /** An entry of a text log. */
  record Text(LogId log, int uid, Priority priority, String tag, String message)
      implements Content {}

  /** An entry of a binary log. */
  record Event(LogId log, int uid, int tag) implements Content {}

  /** Returns what {@link Logd#send(String)} logs for this user. */
  static Content sentBy(int uid, String message) {
    return sentBy(uid, LogId.MAIN, message);
  }

  /** Returns what {@link Logd#send(LogId, String)} logs for this user. */
  static Content sentBy(int uid, LogId log, String message) {
    return new Text(log, uid, Priority.INFO, Logd.TAG, message);
  }

  /** The entry must come from logdr, since a node does not say which log it is. */
  static Content of(Entry entry) {
    return switch (entry.log()) {
      case EVENTS, STATS, SECURITY -> new Event(entry.log(), entry.uid(), entry.eventTag());
      default -> new Text(entry.log(), entry.uid(), entry.priority(), entry.tag(), entry.message());
    };
  }
}
