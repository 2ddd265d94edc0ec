package org.alogfs.internal.alogfs.ask;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.alogfs.driver.LogStatistics;
import org.alogfs.driver.ReaderStatistics;
import org.alogfs.internal.alogfs.serve.RingSizes;
import org.alogfs.internal.status.DeviceStatus;

/** The status, for people. */
final class StatusTable {
  private final List<List<?>> rows = new ArrayList<>();

  private StatusTable(String... headings) {
    rows.add(List.of(headings));
  }

  static String of(Path directory, DeviceStatus status) {
    StatusTable logs =
        new StatusTable("LOG", "SIZE", "USED", "ENTRIES", "WRITTEN", "OVERWRITTEN", "READERS");
    StatusTable readers = new StatusTable("READER OF", "PID", "UID", "BACKLOG", "BYTES", "LOST");
    int hidden = 0;
    for (DeviceStatus.LogState log : status.logs()) {
      LogStatistics ring = log.counts();
      logs.add(
          log.name(),
          RingSizes.format(ring.size()),
          ring.usedBytes(),
          ring.entries(),
          ring.written(),
          ring.overwritten(),
          log.readers().size() + log.hiddenReaders());
      hidden += log.hiddenReaders();
      for (DeviceStatus.Reader reader : log.readers()) {
        ReaderStatistics lag = reader.counts();
        readers.add(
            log.name(),
            reader.pid(),
            reader.uid(),
            lag.backlogEntries(),
            lag.backlogBytes(),
            lag.lost());
      }
    }

    List<String> parts = new ArrayList<>();
    parts.add(
        "%s is up: ABI %d, engine %s, pid %d, open handles %d"
            .formatted(directory, status.abi(), status.engine(), status.pid(), status.handles()));
    parts.add(logs.render());
    if (readers.rows.size() > 1) {
      parts.add(readers.render());
    }
    if (hidden > 0) {
      parts.add("Other users' readers, shown only to those who may read the log: " + hidden);
    }
    parts.addAll(StatusNotes.of(status));
    if (status.faults() > 0) {
      parts.add("Calls that failed with EIO through a fault of ours: " + status.faults());
    }
    return String.join("\n\n", parts);
  }

  private void add(Object... cells) {
    rows.add(List.of(cells));
  }

  /** The first column is set to the left, and the numbers to the right. */
  private String render() {
    int[] widths = new int[rows.get(0).size()];
    for (List<?> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).toString().length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<?> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String cell = row.get(i).toString();
        String padding = " ".repeat(widths[i] - cell.length());
        line.append(i == 0 ? cell + padding : "  " + padding + cell);
      }
      lines.add(line.toString());
    }
    return String.join("\n", lines);
  }
}
