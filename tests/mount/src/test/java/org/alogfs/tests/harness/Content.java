package org.alogfs.tests.harness;

/** What an {@link Entry} says and whose it is, without its time and pids: a value to compare. */
public sealed interface Content {
  /** Returns the message, or an event's value as logcat shows it. */
  String text();

  /** Returns all but the uid, such as "main I/Tag: text" or "events I/[42]: [answer,7]". */
  String line();

  /** An entry of a text log. */
  record Text(LogId log, int uid, Priority priority, String tag, String text) implements Content {
    @Override
    public String line() {
      return log.logName() + " " + priority.name().charAt(0) + "/" + tag + ": " + text;
    }
  }

  /** An entry of a binary log. */
  record Event(LogId log, int uid, int tag, String text) implements Content {
    @Override
    public String line() {
      return log.logName() + " I/[" + tag + "]: " + text;
    }
  }

  /** Returns what {@link Logd#send(String)} logs for this user. */
  static Content sentBy(int uid, String message) {
    return sentBy(uid, LogId.MAIN, message);
  }

  /** Returns what {@link Logd#send(LogId, String)} logs for this user. */
  static Content sentBy(int uid, LogId log, String message) {
    return new Text(log, uid, Priority.INFO, Logd.TAG, message);
  }

  /** The entry must know its log: it is from logdr, or from {@link Client#allEntries}. */
  static Content of(Entry entry) {
    return switch (entry.log()) {
      case EVENTS, STATS, SECURITY ->
          new Event(entry.log(), entry.uid(), entry.eventTag(), EventValue.of(entry));
      default -> new Text(entry.log(), entry.uid(), entry.priority(), entry.tag(), entry.message());
    };
  }
}
