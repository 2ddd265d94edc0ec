package org.alogfs.internal.adb.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.alogfs.internal.adb.shell.ProgramIo;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.linux.InnerPids;
import org.alogfs.internal.linux.Proc;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logcat.process.RunningProcesses;
import org.alogfs.internal.logcat.source.DeviceDirectory;

/**
 * The living processes that have logged: all that a peer may learn of the machine's. One that was
 * found once is remembered for as long as it lives, since its entries may not last. Thread-safe.
 */
public final class LoggingProcesses {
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
    if (!Proc.isOurs()) {
      throw new UserError(
          "/proc is missing, or of another pid namespace. Mount one (unshare --mount-proc does)"
              + " for 'alogfs adb'.");
    }
    Map<Integer, Long> latest = new HashMap<>();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    LiveLogs.EntryTaker taker =
        entries -> {
          for (BinaryEntry entry : entries) {
            latest.merge(entry.pid(), entry.stamp().seconds(), Math::max);
          }
        };
    if (logs.read(List.of("-d", "-b", "all"), io.withErrors(errors), taker) != 0) {
      throw new UserError("%s", LiveLogs.asOneLine(errors.toString(UTF_8)));
    }
    return living(latest);
  }

  private synchronized SortedMap<Integer, ProcessFacts> living(Map<Integer, Long> latest) {
    latest.forEach((pid, seconds) -> remembered.merge(pid, seconds, Math::max));
    InnerPids foreign = new DeviceDirectory(directory).foreignPids();
    SortedMap<Integer, ProcessFacts> found = new TreeMap<>();
    for (ProcessHandle process : ProcessHandle.allProcesses().toList()) {
      int ourPid = (int) process.pid();
      int pid = foreign == null ? ourPid : foreign.innerOf(ourPid);
      // The kernel's entries have the pid 0, which also stands for a process outside.
      ProcessFacts facts = pid != 0 && hasLogged(pid, ourPid) ? ProcessFacts.read(ourPid) : null;
      if (facts != null) {
        found.put(pid, facts);
      }
    }
    remembered.keySet().retainAll(found.keySet());
    return found;
  }

  private boolean hasLogged(int pid, int ourPid) {
    Long seconds = remembered.get(pid);
    return seconds != null
        && RunningProcesses.hadStarted(RunningProcesses.startSeconds(ourPid), seconds);
  }
}
