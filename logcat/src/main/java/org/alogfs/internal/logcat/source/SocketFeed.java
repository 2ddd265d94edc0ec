package org.alogfs.internal.logcat.source;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.alogfs.client.DeviceException;
import org.alogfs.internal.client.LogdReader;
import org.alogfs.internal.client.LogdRequest;
import org.alogfs.internal.client.NativeIo;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.protocol.LogIds;
import org.jspecify.annotations.Nullable;

/** The entries of any number of logs, from logdr, in the order of their arrival. */
final class SocketFeed implements Feed {
  /** A flood must not keep the output unflushed, or a node unread. */
  private static final int ROUND_ENTRIES = 1024;

  private final Map<Integer, SourceLog> logs = new LinkedHashMap<>();
  private final String names;
  private final LogdReader reader;
  private int left;
  private boolean waitsThisRound;

  /** The wait is that of --wrap, in seconds. */
  SocketFeed(Path sockets, List<SourceLog> chosen, Options options, long startNanos, int wait) {
    StringJoiner joined = new StringJoiner(", ");
    for (SourceLog log : chosen) {
      logs.put(LogIds.of(log.name()), log);
      joined.add(log.name());
    }
    names = joined.toString();
    int tail = options.filtersBeforeTail() ? 0 : options.tail;
    List<Integer> ids = List.copyOf(logs.keySet());
    try {
      reader =
          new LogdReader(
              sockets, new LogdRequest(options.dump, ids, tail, startNanos, wait, options.spills));
    } catch (DeviceException e) {
      throw Failure.server("open", e);
    }
    Invoker invoker = Invoker.current();
    invoker.closeAtEnd(reader);
    if (wait > 0 && !invoker.ownsProcess()) {
      reader.awaitWrapWith(descriptor -> invoker.awaitReadable(NativeIo.FOREVER, descriptor));
    }
  }

  @Override
  public void startRound(boolean moreFollow) {
    left = ROUND_ENTRIES;
    waitsThisRound = false;
    if (!moreFollow) {
      catchUp();
    }
  }

  @Override
  public void catchUp() {
    if (waitsThisRound) {
      return;
    }
    waitsThisRound = true;
    left = ROUND_ENTRIES;
    try {
      reader.catchUp();
    } catch (DeviceException e) {
      throw Failure.server("read", e);
    }
  }

  @Override
  public boolean givesSequences() {
    return reader.givesSequences();
  }

  @Override
  public long sequence() {
    return reader.sequence();
  }

  @Override
  public @Nullable SourceEntry next() {
    try {
      byte[] packet = left > 0 ? reader.next() : null;
      if (packet == null) {
        left = 0;
        return null;
      }
      left -= reader.isCatchingUp() ? 0 : 1;
      BinaryEntry entry = new BinaryEntry(packet, true);
      int id = entry.logId().orElseThrow();
      SourceLog log = logs.get(id);
      return new SourceEntry(
          log != null ? log : new SourceLog(LogIds.name(id), LogIds.name(id)), entry);
    } catch (DeviceException e) {
      throw Failure.server("read", e);
    }
  }

  @Override
  public int descriptor() {
    return reader.descriptor();
  }

  @Override
  public void reportLost() {
    Feed.reportLost(reader.takeLost(), names);
  }
}
