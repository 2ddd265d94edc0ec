package org.alogfs.internal.adb.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.alogfs.internal.adb.shell.CommandLine.Step;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logcat.report.Warning;

/** Runs a command line from a fixed table of programs, with export and exec. Thread-safe. */
public final class Shell {
  private static final String EXPORT = "export";
  private static final String EXEC = "exec";

  /** Any other could matter to a program one day, as ALOGFS_DIR would. */
  private static final Set<String> VARIABLES = Set.of("ANDROID_LOG_TAGS", "ANDROID_PRINTF_LOG");

  private final Map<String, Program> programs;

  public Shell(Map<String, Program> programs) {
    this.programs = programs;
  }

  /** Returns the exit status. If the line names anything that is not served, none of it runs. */
  public int run(String line, ProgramIo io) throws IOException {
    try {
      List<Step> steps = CommandLine.parse(line);
      if (steps.isEmpty()) {
        throw new NotServed("there is no interactive shell. " + whatIsServed());
      }
      steps.forEach(this::check);
      return runAll(steps, io);
    } catch (NotServed e) {
      printError(io, "alogfs adb", e);
      return NotServed.STATUS;
    }
  }

  /** Returns a sentence for a refusal. */
  public String whatIsServed() {
    return "This device serves only " + String.join(", ", new TreeSet<>(programs.keySet())) + ".";
  }

  private void check(Step step) {
    List<String> words = withoutExec(step);
    if (step.words().get(0).equals(EXPORT) && words.size() > 1) {
      for (String assignment : words.subList(1, words.size())) {
        if (!VARIABLES.contains(assignment.substring(0, Math.max(0, assignment.indexOf('='))))) {
          throw new NotServed(
              "export is served only for ANDROID_LOG_TAGS=VALUE and ANDROID_PRINTF_LOG=VALUE.");
        }
      }
    } else if (!programs.containsKey(words.get(0))) {
      throw new NotServed(words.get(0) + ": not found. " + whatIsServed());
    }
  }

  private int runAll(List<Step> steps, ProgramIo io) throws IOException {
    int status = 0;
    for (Step step : steps) {
      if (step.needsSuccess() && status != 0) {
        continue;
      }
      ProgramIo own = step.hidesErrors() ? io.withErrors(OutputStream.nullOutputStream()) : io;
      status = runOne(withoutExec(step), own);
      if (step.words().get(0).equals(EXEC)) {
        break;
      }
    }
    return status;
  }

  private int runOne(List<String> words, ProgramIo io) throws IOException {
    String name = words.get(0);
    Program program = name.equals(EXPORT) ? Shell::export : programs.get(name);
    try {
      return Objects.requireNonNull(program).run(words.subList(1, words.size()), io);
    } catch (UserError e) {
      printError(io, name, e);
      return 1;
    }
  }

  private static int export(List<String> assignments, ProgramIo io) {
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      // adb 29 quotes the value twice, which leaves the inner quotes in it.
      String value = parts[1].replaceFirst("(?s)^'(.*)'$", "$1");
      if (value.isEmpty()) {
        io.environment().remove(parts[0]);
      } else {
        io.environment().put(parts[0], value);
      }
    }
    return 0;
  }

  private static List<String> withoutExec(Step step) {
    List<String> words = step.words();
    return words.size() > 1 && words.get(0).equals(EXEC) ? words.subList(1, words.size()) : words;
  }

  private static void printError(ProgramIo io, String name, RuntimeException e) throws IOException {
    io.err().write((Warning.printable(name + ": " + e.getMessage()) + "\n").getBytes(UTF_8));
  }
}
