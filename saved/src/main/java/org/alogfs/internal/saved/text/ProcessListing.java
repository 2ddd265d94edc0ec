package org.alogfs.internal.saved.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.entry.ProcessName;
import org.alogfs.internal.saved.ProcessTable;
import org.alogfs.internal.saved.layout.LineScanner;
import org.jspecify.annotations.Nullable;

/** Reads a section of a bugreport that lists processes: the output of ps or top, or dumpstate's. */
final class ProcessListing {
  private static final int MAX_LINE_BYTES = 1024;
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern PID = Pattern.compile("\\d{1,7}");
  private static final Pattern COMMAND = Pattern.compile("[^(]*\\((?:\\S*/)?(ps|top)\\b(.*)\\)");

  /** dumpstate's own lists. A thread's name stands further to the right than a process's. */
  private static final Pattern OWN_ROW = Pattern.compile("(?=.{7} \\S)(\\d{1,7}) +(\\S+).*");

  private final ProcessTable table;
  private final boolean hasHeader;

  /** Up to Android 7, 'ps -t' lists a thread as a child that has the size of its process. */
  private final boolean hasThreadsAsChildren;

  private List<String> header = List.of();
  private List<String> lastProcess = List.of();

  private ProcessListing(ProcessTable table, boolean hasHeader, boolean hasThreadsAsChildren) {
    this.table = table;
    this.hasHeader = hasHeader;
    this.hasThreadsAsChildren = hasThreadsAsChildren;
  }

  /** Returns null if the section lists no processes. */
  static @Nullable ProcessListing under(String heading, ProcessTable table) {
    Matcher command = COMMAND.matcher(heading);
    if (command.matches()) {
      boolean listsThreads = command.group(1).equals("ps") && command.group(2).contains(" -t");
      return new ProcessListing(table, true, listsThreads);
    }
    boolean isOwn = heading.startsWith("BLOCKED PROCESS") || heading.startsWith("PROCESS TIMES");
    return isOwn ? new ProcessListing(table, false, false) : null;
  }

  void take(LineScanner line) {
    if (line.end - line.at > MAX_LINE_BYTES) {
      return;
    }
    if (!hasHeader) {
      Matcher row = OWN_ROW.matcher(line.text());
      if (row.matches()) {
        add(row.group(1), row.group(2), false);
      }
      return;
    }
    List<String> words = List.of(SPACES.split(line.text().strip(), -1));
    if (header.isEmpty()) {
      header = words.contains("PID") ? words : header;
    } else if (words.size() >= header.size() - 1) {
      takeRow(words);
    }
  }

  /** Only the first columns and the last can be found, since others may be blank or unlabelled. */
  private void takeRow(List<String> row) {
    String pid = cell(row, "PID");
    if (hasThreadsAsChildren
        && cell(row, "PPID").equals(cell(lastProcess, "PID"))
        && cell(row, "VSIZE").equals(cell(lastProcess, "VSIZE"))) {
      return;
    }
    lastProcess = row;
    String last = header.get(header.size() - 1);
    boolean isOfThread = last.equals("CMD") || last.equals("COMM");
    boolean hasArguments = last.equals("ARGS") || last.equals("CMDLINE");
    String name = hasArguments ? cell(row, last) : row.get(row.size() - 1);
    if (!isOfThread || !header.contains("TID") || cell(row, "TID").equals(pid)) {
      add(pid, name, isOfThread && name.length() >= ProcessName.COMM_BYTES);
    }
  }

  private String cell(List<String> row, String title) {
    int column = header.indexOf(title);
    return column >= 0 && column < row.size() ? row.get(column) : "";
  }

  private void add(String pid, String name, boolean isCut) {
    if (PID.matcher(pid).matches() && !name.isEmpty() && name.length() <= ProcessName.MAX_LENGTH) {
      table.add(Integer.parseInt(pid), new ProcessName(name, isCut));
    }
  }
}
