package org.alogfs.internal.logcat.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.alogfs.driver.LogClock;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.linux.InnerPids;
import org.alogfs.internal.linux.Proc;
import org.alogfs.internal.logcat.process.ProgramNames;
import org.alogfs.internal.logcat.report.Failure;

/**
 * Accepts the entries of processes with a given name. An entry has only a pid, so the name comes
 * from /proc, and is remembered for what a process wrote just before it ended.
 */
final class ProcessFilter {
  private static final int REMEMBERED_PIDS = 8192;

  /** The kernel cuts a command's name to this. */
  private static final int COMM_BYTES = 15;

  /** A start time is known only to the second. */
  private static final long START_SLACK_SECONDS = 2;

  private record Verdict(boolean matches, long startSeconds, long checkedNanos) {}

  private static final Verdict UNKNOWN = new Verdict(false, 0, 0);

  private final String name;
  private final String comm;
  private final LogClock clock = LogClock.system();
  private final Map<Integer, Verdict> verdicts = new LinkedHashMap<>(64, 0.75f, true);
  private IntUnaryOperator ourPidOf = IntUnaryOperator.identity();

  ProcessFilter(String name) {
    if (!Proc.isOurs()) {
      throw Failure.of(
          "--process takes names from /proc, which is missing or of another pid namespace. Mount"
              + " ours (unshare --mount-proc does), or use --pid or --tag.");
    }
    byte[] bytes = name.getBytes(UTF_8);
    this.name = name;
    this.comm = new String(Arrays.copyOf(bytes, Math.min(bytes.length, COMM_BYTES)), UTF_8) + "\n";
  }

  void translatePidsBy(InnerPids foreign) {
    if (!foreign.seesAnyProcess()) {
      throw Failure.of(
          "--process cannot tell whose the entries are, since their pids are of the server's pid"
              + " namespace, which we cannot look into. Run logcat in that one, or use --pid or --tag.");
    }
    ourPidOf = foreign::outerOf;
  }

  boolean accepts(BinaryEntry entry) {
    Verdict verdict = verdicts.getOrDefault(entry.pid(), UNKNOWN);
    // Since the last look, the pid may have run another program or gone to another process.
    if (entry.epochNanos() > verdict.checkedNanos()) {
      verdict = look(ourPidOf.applyAsInt(entry.pid()), verdict);
      verdicts.put(entry.pid(), verdict);
      if (verdicts.size() > REMEMBERED_PIDS) {
        verdicts.remove(verdicts.keySet().iterator().next());
      }
    }
    return verdict.matches()
        && entry.stamp().seconds() + START_SLACK_SECONDS >= verdict.startSeconds();
  }

  private Verdict look(int pid, Verdict last) {
    long now = clock.epochNanos();
    try {
      List<String> words = List.of(read(pid, "cmdline").split("\0", -1));
      boolean matches =
          ProgramNames.namesIn(words).stream().anyMatch(this::isOurName)
              // Through binfmt_misc this is the guest's name, and otherwise the emulator's.
              || (read(pid, "comm").equals(comm) && !ProgramNames.isEmulator(name))
              // A process that is exiting has lost its command line.
              || (words.get(0).isEmpty() && last.matches());
      return new Verdict(matches, matches ? startSeconds(pid) : 0, now);
    } catch (IOException ended) {
      return new Verdict(last.matches(), last.startSeconds(), now);
    }
  }

  private boolean isOurName(String program) {
    return program.equals(name) || program.endsWith("/" + name);
  }

  private static long startSeconds(int pid) {
    return ProcessHandle.of(pid)
        .flatMap(process -> process.info().startInstant())
        .orElse(Instant.EPOCH)
        .getEpochSecond();
  }

  private static String read(int pid, String file) throws IOException {
    return new String(Files.readAllBytes(Path.of("/proc/" + pid, file)), UTF_8);
  }
}
