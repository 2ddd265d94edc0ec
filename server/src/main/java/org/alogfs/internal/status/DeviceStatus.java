package org.alogfs.internal.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.StringTokenizer;
import org.alogfs.driver.LogStatistics;
import org.alogfs.driver.ReaderStatistics;

/**
 * A server's state as one user may see it, and its form on the way there: words in order. What an
 * older command does not know comes last, so that either can meet the other during an upgrade.
 *
 * @param facts Longs and Strings, by their keys in the JSON; a dot in a key nests it
 */
public record DeviceStatus(
    long pid,
    int mountId,
    String engine,
    int abi,
    int handles,
    long faults,
    List<LogState> logs,
    Map<String, Object> facts) {
  /** The engine of a server that has only sockets. */
  public static final String NO_ENGINE = "none";

  static final String WORKER_PID = "worker_pid";

  /** A log. Hidden readers are other users', which the asker may not see. */
  public record LogState(
      String name, LogStatistics counts, long pruned, int hiddenReaders, List<Reader> readers) {}

  /** A handle that is open for reading, or a client of logdr, with the process that opened it. */
  public record Reader(int pid, long uid, ReaderStatistics counts) {}

  private static final String MAGIC = "alogfs-status-1";
  private static final String TEXT_MARK = "'";

  /** Returns the pid of the JVM, which in release 0.1 was the whole server. */
  public long workerPid() {
    return facts.get(WORKER_PID) instanceof Long worker ? worker : pid;
  }

  /** Returns ASCII. */
  public String encode() {
    StringBuilder text = new StringBuilder();
    line(text, MAGIC, pid, mountId, engine, abi, handles, faults, logs.size());
    for (LogState log : logs) {
      LogStatistics ring = log.counts();
      line(text, log.name(), ring.size(), ring.usedBytes(), ring.entries());
      line(text, ring.written(), ring.overwritten(), log.hiddenReaders(), log.readers().size());
      for (Reader reader : log.readers()) {
        ReaderStatistics lag = reader.counts();
        line(
            text, reader.pid(), reader.uid(), lag.backlogBytes(), lag.backlogEntries(), lag.lost());
      }
    }
    logs.forEach(log -> line(text, log.pruned()));
    facts.forEach(
        (key, value) ->
            line(
                text,
                key,
                value instanceof String words
                    ? TEXT_MARK + URLEncoder.encode(words, UTF_8)
                    : value));
    return text.toString();
  }

  private static void line(StringBuilder text, Object... words) {
    for (Object word : words) {
      text.append(word).append(' ');
    }
    text.setCharAt(text.length() - 1, '\n');
  }

  /** Returns nothing if the text is not a server's. */
  public static Optional<DeviceStatus> decode(String text) {
    try {
      Decoder decoder = new Decoder(new StringTokenizer(text));
      return decoder.word().equals(MAGIC) ? Optional.of(decoder.device()) : Optional.empty();
    } catch (NoSuchElementException | IllegalArgumentException foreign) {
      return Optional.empty();
    }
  }

  private record Decoder(StringTokenizer words) {
    DeviceStatus device() {
      List<LogState> logs = new ArrayList<>();
      Map<String, Object> facts = new LinkedHashMap<>();
      DeviceStatus device =
          new DeviceStatus(large(), small(), word(), small(), small(), large(), logs, facts);
      for (int count = small(); count > 0; count--) {
        logs.add(log());
      }
      if (words.hasMoreTokens()) {
        logs.replaceAll(
            log ->
                new LogState(
                    log.name(), log.counts(), large(), log.hiddenReaders(), log.readers()));
      }
      while (words.hasMoreTokens()) {
        facts.put(word(), fact());
      }
      return device;
    }

    LogState log() {
      List<Reader> readers = new ArrayList<>();
      String name = word();
      LogStatistics counts = new LogStatistics(small(), small(), large(), large(), large());
      LogState log = new LogState(name, counts, 0, small(), readers);
      for (int count = small(); count > 0; count--) {
        readers.add(new Reader(small(), large(), new ReaderStatistics(small(), large(), large())));
      }
      return log;
    }

    Object fact() {
      String word = word();
      return word.startsWith(TEXT_MARK)
          ? URLDecoder.decode(word.substring(1), UTF_8)
          : Long.valueOf(word);
    }

    String word() {
      return words.nextToken();
    }

    int small() {
      return Integer.parseInt(word());
    }

    long large() {
      return Long.parseLong(word());
    }
  }
}
