package org.alogfs.internal.logcat.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.ProcessName;
import org.alogfs.internal.linux.InnerPids;
import org.alogfs.internal.linux.Proc;
import org.alogfs.internal.logcat.process.ProgramNames;
import org.alogfs.internal.logcat.process.RunningProcesses;
import org.alogfs.internal.logcat.report.Failure;

/** Accepts the live entries of processes with a given name. */
final class ProcessFilter {
  private final String name;
  private final String comm;
  private final boolean isEmulator;
  private RunningProcesses processes = new RunningProcesses(null);

  ProcessFilter(String name) {
    if (!Proc.isOurs()) {
      throw Failure.of(
          "--process takes names from /proc, which is missing or of another pid namespace. Mount"
              + " ours (unshare --mount-proc does), or use --pid or --tag.");
    }
    byte[] bytes = name.getBytes(UTF_8);
    this.name = name;
    this.comm =
        new String(Arrays.copyOf(bytes, Math.min(bytes.length, ProcessName.COMM_BYTES)), UTF_8);
    isEmulator = ProgramNames.isEmulator(name);
  }

  void translatePidsBy(InnerPids foreign) {
    if (!foreign.seesAnyProcess()) {
      throw Failure.of(
          "--process cannot tell whose the entries are, since their pids are of the server's pid"
              + " namespace, which we cannot look into. Run logcat in that one, or use --pid or --tag.");
    }
    processes = new RunningProcesses(foreign);
  }

  boolean accepts(BinaryEntry entry) {
    RunningProcesses.Program writer = processes.writerOf(entry);
    return writer != null
        && (writer.names().stream().anyMatch(each -> ProcessName.of(each).answersTo(name))
            // Through binfmt_misc this is the guest's name, and otherwise the emulator's.
            || (writer.comm().equals(comm) && !isEmulator));
  }
}
