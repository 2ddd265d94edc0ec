package org.alogfs.internal.alogfs.echo;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.alogfs.ask.ServerClient;
import org.alogfs.internal.alogfs.serve.Launcher;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.logcat.Echo;
import org.alogfs.internal.logd.KmsgRecord;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.shared.SharedState;

/**
 * 'run --attach --logcat': an ordinary reader of the server, which picks out the command's entries.
 */
public final class AttachedEcho {
  private final ServerClient server;
  private final Map<String, Long> countsBefore;
  private final EntryLines lines;
  private final CommandProcesses command;
  private final PrintQueue queue = QueuePrinter.start(SharedState.unshared());
  private final Runnable catchUp;

  /** Prints from now on. The counts are those of the server's present status. */
  public AttachedEcho(Path directory, Echo echo, Map<String, Long> counts) {
    server = new ServerClient(directory);
    countsBefore = counts;
    lines = new EntryLines(echo);
    command = new CommandProcesses(directory, Launcher.pid());
    catchUp = echo.follow(directory, this::printIfTheCommands);
  }

  /** The server's entries of the log kernel have no pid to tell them by, so ours come from here. */
  public void printKmsg(KmsgRecord record) {
    ByteBuffer payload = record.payload();
    if (payload == null) {
      return;
    }
    Instant now = Instant.now();
    ByteBuffer entry = ByteBuffer.allocate(EntryLayout.V1_HEADER_SIZE + payload.remaining());
    entry.order(ByteOrder.nativeOrder());
    entry.putShort(EntryLayout.LENGTH_OFFSET, (short) payload.remaining());
    entry.putInt(EntryLayout.SECONDS_OFFSET, (int) now.getEpochSecond());
    entry.putInt(EntryLayout.NANOS_OFFSET, now.getNano());
    entry.position(EntryLayout.V1_HEADER_SIZE).put(payload);
    catchUp.run();
    queue.add(lines.of(LogIds.name(LogIds.KERNEL), new BinaryEntry(entry.array(), false)), 0);
  }

  public void finish() {
    catchUp.run();
    Map<String, Long> counts = server.counts();
    byte[] summary =
        EntryLines.summary(
            lines.reportedDrops(),
            growthOf("logd.full_buffers", counts),
            growthOf("logd.full_queue", counts));
    queue.finish(summary, Launcher::isAlive);
  }

  private void printIfTheCommands(String log, BinaryEntry entry) {
    boolean isKernels = LogIds.of(log) == LogIds.KERNEL && entry.pid() == 0;
    if (!isKernels && !command.certainlyExclude(entry.pid())) {
      queue.add(lines.of(log, entry), 0);
    }
  }

  /** The server counts for all its writers. One that has ended, or is older, says nothing. */
  private long growthOf(String key, Map<String, Long> counts) {
    return counts.getOrDefault(key, 0L) - countsBefore.getOrDefault(key, 0L);
  }
}
