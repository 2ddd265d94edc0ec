package org.alogfs.internal.adb.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.alogfs.client.LogWriter;
import org.alogfs.client.Priority;
import org.alogfs.internal.adb.shell.NotServed;
import org.alogfs.internal.adb.shell.Program;
import org.alogfs.internal.adb.shell.ProgramIo;
import org.alogfs.internal.client.ServerWatch;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logcat.source.LogChoice;
import org.alogfs.internal.protocol.LogIds;

/** log: writes its arguments as an entry, or else each line of its input. */
public final class LogProgram implements Program {
  private static final String USAGE = "usage: log [-b LOG] [-p v|d|i|w|e|f] [-t TAG] [MESSAGE...]";

  /** A longer line is logged in pieces, and so is never held whole. */
  private static final int MAX_LINE_CHARS = 64 << 10;

  private record Target(String log, int priority, String tag) {}

  private final Path directory;
  private final LogWriter writer;
  private final ServerWatch server;

  public LogProgram(Path directory) {
    this.directory = directory;
    writer = new LogWriter(directory);
    server = new ServerWatch(directory);
  }

  @Override
  public int run(List<String> arguments, ProgramIo io) throws IOException {
    Deque<String> words = new ArrayDeque<>(arguments);
    Target target = takeOptions(words);
    if (words.isEmpty()) {
      logLines(target, new InputStreamReader(io.in(), UTF_8));
    } else {
      log(target, String.join(" ", words));
    }
    return 0;
  }

  private Target takeOptions(Deque<String> words) {
    String log = "main";
    int priority = Priority.INFO;
    String tag = "log";
    while (!words.isEmpty() && words.element().startsWith("-") && words.element().length() > 1) {
      String word = words.remove();
      if (word.equals("--")) {
        break;
      }
      String value = word.length() > 2 ? word.substring(2) : words.poll();
      if (value == null) {
        throw new UserError(USAGE);
      }
      switch (word.charAt(1)) {
        case 'b' -> log = textLog(value);
        case 'p' -> priority = priority(value);
        case 't' -> tag = value;
        default -> throw new UserError(USAGE);
      }
    }
    return new Target(log, priority, tag);
  }

  /** Our own log command also takes a path here, which a peer must not give. */
  private String textLog(String name) {
    if (name.contains("/") || name.startsWith(".")) {
      throw new NotServed("log -b is not served with a file. Give a log's name, such as main.");
    }
    boolean exists = LogIds.hasNode(LogIds.of(name)) || LogChoice.all(directory).contains(name);
    if (!exists || LogIds.isBinary(name)) {
      throw new UserError("there is no text log '%s'. Choose another with -b.", name);
    }
    return name;
  }

  /** As in Android's log, only the first character counts, and it may be a digit. */
  private static int priority(String word) {
    char first = word.isEmpty() ? '?' : word.charAt(0);
    boolean isDigit = first >= '0' + Priority.VERBOSE && first <= '0' + Priority.FATAL;
    int priority = isDigit ? first - '0' : Priority.ofLetter(first);
    if (priority < 0) {
      throw new UserError("'%s' is not a priority. Use v, d, i, w, e or f.", word);
    }
    return priority;
  }

  private void logLines(Target target, Reader input) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = input.read(); next >= 0; next = input.read()) {
      boolean isFull = line.length() >= MAX_LINE_CHARS && !Character.isLowSurrogate((char) next);
      boolean endsLine = next == '\n' || next == 0;
      if (endsLine || isFull) {
        log(target, withoutReturns(line));
        line.setLength(0);
      }
      if (!endsLine) {
        line.append((char) next);
      }
    }
    if (!line.isEmpty()) {
      log(target, withoutReturns(line));
    }
  }

  private static String withoutReturns(StringBuilder line) {
    int end = line.length();
    while (end > 0 && line.charAt(end - 1) == '\r') {
      end--;
    }
    return line.substring(0, end);
  }

  private void log(Target target, String message) {
    int written = writer.text(target.log(), target.priority(), target.tag(), message);
    // The writer gives the same answer for a message below its tag's level, which is no error.
    if (written == LogWriter.FAILED && target.priority() >= server.levelOf(target.tag())) {
      throw new UserError(
          "cannot write to the log %s of %s. 'alogfs status' shows whether its server runs, and"
              + " whoever started 'alogfs adb' must have the right to write.",
          target.log(), directory);
    }
  }
}
