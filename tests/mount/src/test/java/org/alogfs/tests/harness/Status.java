package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Scanner;

/**
 * A server's state, from the text that 'alogfs status' decodes.
 *
 * @param facts the rest, by its keys in 'alogfs status --json', such as "logd.refused"
 */
public record Status(
    long pid,
    String engine,
    int abi,
    int handles,
    long faults,
    Map<String, Log> logs,
    Map<String, String> facts) {

  /** One log. Hidden readers are other users', which the asker may not see. */
  public record Log(
      long size,
      long usedBytes,
      long entries,
      long written,
      long overwritten,
      int hiddenReaders,
      List<Reader> readers,
      long pruned) {}

  /** A node that is open for reading, or a client of logdr. */
  public record Reader(long pid, long uid, long backlogBytes, long backlogEntries, long lost) {}

  public Log log(String name) {
    assertThat(logs).as("the logs in the status").containsKey(name);
    return logs.get(name);
  }

  /** Returns the pid of the JVM. */
  public long workerPid() {
    return count("worker_pid");
  }

  /** Returns how many JVMs have been replaced. */
  public long restarts() {
    return count("restarts");
  }

  public long count(String key) {
    return Long.parseLong(fact(key));
  }

  public String fact(String key) {
    assertThat(facts).as("the facts in the status").containsKey(key);
    return facts.get(key);
  }

  static Status parse(String text) {
    assertThat(text).as("the server's status").startsWith("alogfs-status-1 ");
    Scanner words = new Scanner(text).useLocale(Locale.ROOT);
    words.next();
    long pid = words.nextLong();
    words.next(); // The mount's id.
    Map<String, Log> logs = new LinkedHashMap<>();
    Map<String, String> facts = new LinkedHashMap<>();
    Status status =
        new Status(
            pid, words.next(), words.nextInt(), words.nextInt(), words.nextLong(), logs, facts);
    for (int count = words.nextInt(); count > 0; count--) {
      logs.put(words.next(), parseLog(words));
    }
    logs.replaceAll((name, log) -> withPruned(log, words.nextLong()));
    while (words.hasNext()) {
      facts.put(words.next(), URLDecoder.decode(words.next().replaceFirst("^'", ""), UTF_8));
    }
    return status;
  }

  private static Log parseLog(Scanner words) {
    List<Reader> readers = new ArrayList<>();
    Log log =
        new Log(
            words.nextLong(),
            words.nextLong(),
            words.nextLong(),
            words.nextLong(),
            words.nextLong(),
            words.nextInt(),
            readers,
            0);
    for (int count = words.nextInt(); count > 0; count--) {
      readers.add(
          new Reader(
              words.nextLong(),
              words.nextLong(),
              words.nextLong(),
              words.nextLong(),
              words.nextLong()));
    }
    return log;
  }

  /** The counts of pruned entries come after all the logs. */
  private static Log withPruned(Log log, long pruned) {
    return new Log(
        log.size,
        log.usedBytes,
        log.entries,
        log.written,
        log.overwritten,
        log.hiddenReaders,
        log.readers,
        pruned);
  }
}
