package org.alogfs.internal.adb.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.alogfs.internal.adb.shell.ProgramIo;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.linux.PidNamespace;
import org.alogfs.internal.linux.Proc;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.protocol.Notice;

/**
 * The living processes that have logged: all that a peer may learn of the machine's. One that was
 * found once is remembered for as long as it lives, since its entries may not last. Thread-safe.
 */
public final class LoggingProcesses {
  private static final Path PROC = Path.of("/proc");

  /** A start time is known only to the second. */
  private static final long START_SLACK_SECONDS = 2;

  private final Path directory;
  private final LiveLogs logs;

  /** For each pid, the second of its latest entry. */
  private final Map<Integer, Long> remembered = new HashMap<>();

  public LoggingProcesses(Path directory, LiveLogs logs) {
    this.directory = directory;
    this.logs = logs;
  }

  /** Call before the logs are cleared: pidcat clears them first, and then looks for its program. */
  public void remember(ProgramIo io) {
    try {
      // The peer's leaving must go on ending the logcat that clears, and not this one.
      find(io.withoutEnding());
    } catch (UserError | IOException e) {
      // Clearing takes other rights than reading, and reports its own failure.
    }
  }

  /** Returns them by the pids that their entries have. */
  SortedMap<Integer, ProcessFacts> find(ProgramIo io) throws IOException {
    Map<Integer, Long> latest = new HashMap<>();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    LiveLogs.EntryTaker taker =
        entries -> {
          for (BinaryEntry entry : entries) {
            latest.merge(entry.pid(), entry.stamp().seconds(), Math::max);
          }
        };
    if (logs.read(List.of("-d", "-b", "all"), io.withErrors(errors), taker) != 0) {
      throw new UserError("%s", errors.toString(UTF_8).strip().replace("\n", ". "));
    }
    return living(latest);
  }

  private synchronized SortedMap<Integer, ProcessFacts> living(Map<Integer, Long> latest) {
    latest.forEach((pid, seconds) -> remembered.merge(pid, seconds, Math::max));
    long namespace = Notice.pidNamespaceOf(directory);
    boolean hasOurPids = Proc.isOurs() && PidNamespace.of(namespace) != PidNamespace.OTHER;
    SortedMap<Integer, ProcessFacts> found = new TreeMap<>();
    for (File file : Objects.requireNonNullElse(PROC.toFile().listFiles(), new File[0])) {
      if (!file.getName().matches("\\d{1,9}")) {
        continue;
      }
      int pidHere = Integer.parseInt(file.getName());
      boolean isCandidate =
          hasOurPids ? remembered.containsKey(pidHere) : isIn(namespace, file.toPath());
      ProcessFacts process = isCandidate ? ProcessFacts.read(file.toPath()) : null;
      if (process != null) {
        int pid = hasOurPids ? pidHere : process.innermostPid();
        if (hasLoggedSince(pid, startOf(pidHere))) {
          found.put(pid, process);
        }
      }
    }
    remembered.keySet().retainAll(found.keySet());
    return found;
  }

  /** An entry from before a process started is of an earlier one with the same pid. */
  private boolean hasLoggedSince(int pid, Instant start) {
    Long seconds = remembered.get(pid);
    return seconds != null && seconds + START_SLACK_SECONDS >= start.getEpochSecond();
  }

  private static Instant startOf(int pid) {
    return ProcessHandle.of(pid)
        .flatMap(process -> process.info().startInstant())
        .orElse(Instant.EPOCH);
  }

  private static boolean isIn(long namespace, Path process) {
    try {
      return (long) Files.getAttribute(process.resolve("ns/pid"), "unix:ino") == namespace;
    } catch (IOException hidden) {
      return false;
    }
  }
}
