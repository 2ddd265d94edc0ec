package org.alogfs.internal.logcat.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.alogfs.driver.LogClock;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.ProcessName;
import org.alogfs.internal.linux.InnerPids;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.jspecify.annotations.Nullable;

/**
 * Finds the process that wrote a live entry. An entry has only a pid, so the rest comes from /proc,
 * and is remembered for what a process wrote just before it ended. Not thread-safe.
 */
public final class RunningProcesses {
  private static final int REMEMBERED_PIDS = 8192;

  /** A start time is known only to the second. */
  private static final long START_SLACK_SECONDS = 2;

  /**
   * What /proc showed of a process.
   *
   * @param names its argv[0], and for a guest of qemu its path too; none for a kernel thread
   * @param comm the kernel's name for it
   */
  public record Program(List<String> names, String comm, long startSeconds) {}

  private record Look(@Nullable Program found, long atNanos) {}

  private static final Look NONE = new Look(null, 0);

  private final IntUnaryOperator ourPidOf;
  private final LogClock clock = LogClock.system();
  private final Map<Integer, Look> looks = new LinkedHashMap<>(64, 0.75f, true);

  /** Takes the pids of the server's namespace if that is not ours. /proc must be ours. */
  public RunningProcesses(@Nullable InnerPids foreign) {
    ourPidOf = foreign == null ? IntUnaryOperator.identity() : foreign::outerOf;
  }

  /** Returns null if the process ended before we looked. */
  public @Nullable Program writerOf(BinaryEntry entry) {
    Look look = looks.getOrDefault(entry.pid(), NONE);
    // Since the last look, the pid may have run another program or gone to another process.
    if (entry.epochNanos() > look.atNanos()) {
      long now = clock.epochNanos();
      look = new Look(find(ourPidOf.applyAsInt(entry.pid()), look.found()), now);
      looks.put(entry.pid(), look);
      if (looks.size() > REMEMBERED_PIDS) {
        looks.remove(looks.keySet().iterator().next());
      }
    }
    Program found = look.found();
    boolean isWriter = found != null && hadStarted(found.startSeconds(), entry.stamp().seconds());
    return isWriter ? found : null;
  }

  /** An entry from before a process started is of an earlier one with the same pid. */
  public static boolean hadStarted(long startSeconds, long entrySeconds) {
    return entrySeconds + START_SLACK_SECONDS >= startSeconds;
  }

  /** Returns the entry with the name of its process, if that can be found. */
  public SourceEntry name(SourceEntry item) {
    Program writer = item.entry() instanceof BinaryEntry live ? writerOf(live) : null;
    if (writer == null) {
      return item;
    }
    String name = writer.names().isEmpty() ? writer.comm() : writer.names().get(0);
    String shown = name.substring(0, Math.min(name.length(), ProcessName.MAX_LENGTH));
    return new SourceEntry(item.log(), item.entry(), ProcessName.of(shown));
  }

  private static @Nullable Program find(int pid, @Nullable Program last) {
    try {
      List<String> words = List.of(read(pid, "cmdline").split("\0", -1));
      // A process that is exiting has lost its command line.
      if (words.get(0).isEmpty() && last != null) {
        return last;
      }
      List<String> names = words.get(0).isEmpty() ? List.of() : ProgramNames.namesIn(words);
      String line = read(pid, "comm");
      String comm = line.substring(0, Math.max(line.length() - 1, 0));
      boolean isSame = last != null && last.names().equals(names) && last.comm().equals(comm);
      return isSame ? last : new Program(names, comm, startSeconds(pid));
    } catch (IOException ended) {
      return last;
    }
  }

  /** Returns zero if the process has ended. */
  public static long startSeconds(int pid) {
    return ProcessHandle.of(pid)
        .flatMap(process -> process.info().startInstant())
        .orElse(Instant.EPOCH)
        .getEpochSecond();
  }

  private static String read(int pid, String file) throws IOException {
    return new String(Files.readAllBytes(Path.of("/proc/" + pid, file)), UTF_8);
  }
}
