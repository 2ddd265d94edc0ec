package org.alogfs.internal.logd;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.alogfs.internal.core.Tallies;

/** The text of getStatistics, which logcat -S prints as it is. */
final class StatisticsTable {
  private static final int LABEL_WIDTH = 9;
  private static final int CELL_WIDTH = 19;
  private static final int MOST_UIDS = 32;

  // Where the columns of the uid tables end.
  private static final int BYTES_END = 65;
  private static final int PRUNED_END = 79;

  private final StringBuilder text = new StringBuilder();
  private final List<Usage> usages;
  private int lineStart;

  private StatisticsTable(List<Usage> usages) {
    this.usages = usages;
  }

  static String of(List<Usage> usages) {
    StatisticsTable table = new StatisticsTable(usages);
    table.row("size/num", usage -> usage.log.name(), "Total");
    table.pairs("Total", StatisticsTable::bytesWritten, StatisticsTable::entriesWritten);
    table.pairs("Now", usage -> usage.bytes, usage -> usage.entries);
    long span = usages.stream().mapToLong(Usage::spanNanos).max().orElse(0);
    table.row(
        "Logspan", usage -> usage.entries == 0 ? "" : seconds(usage.spanNanos()), seconds(span));
    table.numbers(
        "Overhead", usage -> usage.bytes + usage.entries * usage.log.abi().storedHeaderSize());
    if (table.sum(StatisticsTable::pruned) > 0) {
      table.numbers("Pruned", StatisticsTable::pruned);
    }
    usages.forEach(table::uids);
    return table.text.toString();
  }

  // No history is kept by user or by process, so theirs is what is still held.

  private static long bytesWritten(Usage usage) {
    return usage.isWholeLog() ? usage.log.payloadBytesWritten() : usage.bytes;
  }

  private static long entriesWritten(Usage usage) {
    return usage.isWholeLog() ? usage.log.statistics().written() : usage.entries;
  }

  private static long pruned(Usage usage) {
    return usage.uid == null
        ? usage.log.pruned()
        : usage.log.rewrites().prunedByUid().entries(usage.uid);
  }

  private void uids(Usage usage) {
    Tallies pruned = usage.log.rewrites().prunedByUid();
    List<Integer> uids =
        IntStream.concat(
                usage.byUid.ids(),
                pruned.ids().filter(uid -> usage.uid == null || usage.uid == uid))
            .distinct()
            .boxed()
            .sorted(Comparator.comparingLong(uid -> -usage.byUid.bytes(uid)))
            .limit(MOST_UIDS)
            .toList();
    if (uids.isEmpty()) {
      return;
    }
    endLine();
    uidLine("Chattiest UIDs in " + usage.log.name() + " log buffer:", "Size", "+/-  Pruned");
    uidLine("UID   PACKAGE", "BYTES", "NUM");
    for (int uid : uids) {
      long count = pruned.entries(uid);
      uidLine(
          uid == 0 ? "0     root" : Integer.toUnsignedString(uid),
          usage.byUid.bytes(uid),
          count == 0 ? "" : count);
    }
  }

  private void uidLine(String name, Object bytes, Object pruned) {
    text.append(name);
    padTo(BYTES_END - bytes.toString().length()).append(bytes);
    padTo(PRUNED_END - pruned.toString().length()).append(pruned);
    endLine();
  }

  private void pairs(String label, ToLongFunction<Usage> bytes, ToLongFunction<Usage> entries) {
    row(
        label,
        usage -> bytes.applyAsLong(usage) + "/" + entries.applyAsLong(usage),
        sum(bytes) + "/" + sum(entries));
  }

  private void numbers(String label, ToLongFunction<Usage> number) {
    row(label, usage -> String.valueOf(number.applyAsLong(usage)), String.valueOf(sum(number)));
  }

  private void row(String label, Function<Usage, String> cell, String total) {
    text.append(label);
    for (int i = 0; i <= usages.size(); i++) {
      padTo(LABEL_WIDTH + i * CELL_WIDTH)
          .append(i < usages.size() ? cell.apply(usages.get(i)) : total);
    }
    endLine();
  }

  private long sum(ToLongFunction<Usage> number) {
    return usages.stream().mapToLong(number).sum();
  }

  private StringBuilder padTo(int column) {
    return text.append(" ".repeat(Math.max(1, lineStart + column - text.length())));
  }

  private void endLine() {
    while (text.length() > lineStart && text.charAt(text.length() - 1) == ' ') {
      text.setLength(text.length() - 1);
    }
    lineStart = text.append('\n').length();
  }

  private static String seconds(long nanos) {
    return BigDecimal.valueOf(nanos / 1_000_000, 3).toPlainString();
  }
}
