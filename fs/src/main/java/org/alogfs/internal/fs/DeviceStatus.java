package org.alogfs.internal.fs;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import org.alogfs.driver.LogStatistics;
import org.alogfs.driver.ReaderStatistics;

/** A server's state as one user may see it, and its form in the control file: words in order. */
public record DeviceStatus(
    long pid, int mountId, String engine, int abi, int handles, long faults, List<LogState> logs) {

  /** A log. Hidden readers are other users', which the asker may not see. */
  public record LogState(
      String name, LogStatistics counts, int hiddenReaders, List<Reader> readers) {}

  /** A handle that is open for reading, with the process that opened it. */
  public record Reader(int pid, long uid, ReaderStatistics counts) {}

  private static final String MAGIC = "alogfs-status-1";

  String encode() {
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
    return text.toString();
  }

  private static void line(StringBuilder text, Object... words) {
    StringJoiner line = new StringJoiner(" ", "", "\n");
    for (Object word : words) {
      line.add(word.toString());
    }
    text.append(line);
  }

  /** Returns nothing if the text is not a server's. */
  public static Optional<DeviceStatus> decode(String text) {
    try {
      Decoder decoder = new Decoder(new StringTokenizer(text));
      return decoder.word().equals(MAGIC) ? Optional.of(decoder.device()) : Optional.empty();
    } catch (NoSuchElementException | NumberFormatException foreign) {
      return Optional.empty();
    }
  }

  private record Decoder(StringTokenizer words) {
    DeviceStatus device() {
      List<LogState> logs = new ArrayList<>();
      DeviceStatus device =
          new DeviceStatus(large(), small(), word(), small(), small(), large(), logs);
      for (int count = small(); count > 0; count--) {
        logs.add(log());
      }
      return device;
    }

    LogState log() {
      List<Reader> readers = new ArrayList<>();
      String name = word();
      LogStatistics counts = new LogStatistics(small(), small(), large(), large(), large());
      LogState log = new LogState(name, counts, small(), readers);
      for (int count = small(); count > 0; count--) {
        readers.add(new Reader(small(), large(), new ReaderStatistics(small(), large(), large())));
      }
      return log;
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
