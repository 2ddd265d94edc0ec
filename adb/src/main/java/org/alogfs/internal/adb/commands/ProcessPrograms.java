package org.alogfs.internal.adb.commands;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import org.alogfs.internal.adb.shell.ProgramIo;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logcat.report.Warning;

/** ps and pidof. */
public final class ProcessPrograms {
  private static final String PS_USAGE =
      "usage: ps [-A] [-o COLUMN,...], with the columns of ps -A";

  /** Android's nine. pidcat skips a line unless each is one word, with one space before NAME. */
  private enum Column {
    USER("%-12s"),
    PID("%7s"),
    PPID("%7s"),
    VSZ("%10s"),
    RSS("%7s"),
    WCHAN("%-10s"),
    ADDR("%10s"),
    S("%s"),
    NAME("%s");

    final String format;

    Column(String format) {
      this.format = format;
    }

    String of(int pid, ProcessFacts process) {
      return switch (this) {
        case USER -> process.user().replaceAll("\\W", "_");
        case PID -> String.valueOf(pid);
        // With other pids than the entries have, the parent's would name the wrong process.
        case PPID -> process.field("Pid").equals("" + pid) ? process.field("PPid") : "0";
        case VSZ -> process.field("VmSize");
        case RSS -> process.field("VmRSS");
        case WCHAN, ADDR -> "0";
        case S -> process.field("State");
        case NAME -> Warning.printable(process.name());
      };
    }
  }

  private final LoggingProcesses processes;

  public ProcessPrograms(LoggingProcesses processes) {
    this.processes = processes;
  }

  public int ps(List<String> arguments, ProgramIo io) throws IOException {
    List<Column> columns = chosenColumns(new ArrayDeque<>(arguments));
    StringBuilder text = new StringBuilder(line(columns, Column::name));
    processes
        .find(io)
        .forEach((pid, process) -> text.append(line(columns, column -> column.of(pid, process))));
    io.print(text.toString());
    return 0;
  }

  public int pidof(List<String> arguments, ProgramIo io) throws IOException {
    List<String> names = new ArrayList<>(arguments);
    boolean wantsOne = names.remove("-s");
    if (names.isEmpty() || names.stream().anyMatch(name -> name.startsWith("-"))) {
      throw new UserError("usage: pidof [-s] NAME...");
    }
    List<String> pids =
        processes.find(io).entrySet().stream()
            .filter(process -> names.stream().anyMatch(process.getValue()::isNamed))
            .map(process -> process.getKey().toString())
            .limit(wantsOne ? 1 : Long.MAX_VALUE)
            .toList();
    if (pids.isEmpty()) {
      return 1;
    }
    io.print(String.join(" ", pids) + "\n");
    return 0;
  }

  private static List<Column> chosenColumns(Deque<String> words) {
    List<Column> columns = new ArrayList<>();
    while (!words.isEmpty()) {
      String word = words.remove();
      if (word.matches("-[Ae]*o") && !words.isEmpty()) {
        for (String name : words.remove().toUpperCase(Locale.ROOT).split(",", -1)) {
          columns.add(columnNamed(name));
        }
      } else if (!word.matches("-[Ae]+")) {
        throw new UserError(PS_USAGE);
      }
    }
    return columns.isEmpty() ? List.of(Column.values()) : columns;
  }

  private static Column columnNamed(String name) {
    return Arrays.stream(Column.values())
        .filter(column -> column.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new UserError(PS_USAGE));
  }

  private static String line(List<Column> columns, Function<Column, String> cell) {
    StringJoiner line = new StringJoiner(" ", "", "\n");
    columns.forEach(column -> line.add(column.format.formatted(cell.apply(column))));
    return line.toString();
  }
}
