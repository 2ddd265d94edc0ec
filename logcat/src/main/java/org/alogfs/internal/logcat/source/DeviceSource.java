package org.alogfs.internal.logcat.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.alogfs.client.DeviceException;
import org.alogfs.client.LogEntry;
import org.alogfs.client.LogReader;
import org.alogfs.driver.LogClock;
import org.alogfs.internal.logcat.entry.Item;
import org.alogfs.internal.logcat.entry.Log;
import org.alogfs.internal.logcat.options.Format.Layout;
import org.alogfs.internal.logcat.options.Format.Modifier;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;
import org.jspecify.annotations.Nullable;

/** Live logs, merged by time, in rounds: each gives what was there at its start, and so ends. */
public final class DeviceSource implements Source {
  private static final class Feed {
    final Log log;
    final LogReader reader;
    @Nullable LogEntry head;
    boolean deferred;

    Feed(Log log, LogReader reader) {
      this.log = log;
      this.reader = reader;
    }
  }

  private final List<Feed> feeds = new ArrayList<>();
  private final List<LogReader> readers = new ArrayList<>();
  private long horizon;

  public DeviceSource(List<Log> logs, Options options) {
    boolean wantsUids =
        !options.uids.isEmpty()
            || options.format.has(Modifier.UID)
            || (options.format.layout() == Layout.JSON && !options.binary);
    for (Log log : logs) {
      LogReader reader = open(log);
      if (wantsUids && !reader.requestUids() && !options.uids.isEmpty()) {
        throw Failure.of(
            log.path()
                + " gives no uids, which --uid needs. Mount with --abi 2, as a user who may trace"
                + " this process.");
      }
      feeds.add(new Feed(log, reader));
      readers.add(reader);
    }
  }

  public static LogReader open(Log log) {
    try {
      return LogReader.open(Path.of(log.path()));
    } catch (DeviceException e) {
      throw Failure.device("open", e);
    }
  }

  /**
   * The logs are measured one after another, so an entry from that moment may have an elder that
   * was missed. If another round is to follow, such an entry waits for it.
   */
  public void startRound(boolean moreFollow) {
    horizon = moreFollow && feeds.size() > 1 ? LogClock.system().epochNanos() : Long.MAX_VALUE;
    try {
      for (LogReader reader : readers) {
        reader.mark();
      }
    } catch (DeviceException e) {
      throw Failure.device("read", e);
    }
  }

  @Override
  public @Nullable Item next() {
    Feed earliest = null;
    LogEntry entry = null;
    for (Feed feed : feeds) {
      LogEntry head = head(feed);
      if (head != null && (entry == null || head.epochNanos() < entry.epochNanos())) {
        earliest = feed;
        entry = head;
      }
    }
    if (earliest == null || entry == null) {
      return null;
    }
    // Only once, or an entry from before the clock was set back would wait for hours.
    earliest.deferred = entry.epochNanos() > horizon && !earliest.deferred;
    if (earliest.deferred) {
      return null;
    }
    earliest.head = null;
    return new Item(earliest.log, entry);
  }

  /** Waits until another round would give something. */
  public void awaitMore() {
    for (Feed feed : feeds) {
      if (feed.head != null) {
        return;
      }
    }
    try {
      LogReader.awaitAny(readers);
    } catch (DeviceException e) {
      throw Failure.device("read", e);
    }
  }

  private static @Nullable LogEntry head(Feed feed) {
    try {
      if (feed.head == null) {
        feed.head = feed.reader.nextBeforeMark();
      }
      return feed.head;
    } catch (DeviceException e) {
      throw Failure.device("read", e);
    }
  }
}
