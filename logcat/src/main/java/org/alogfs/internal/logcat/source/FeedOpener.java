package org.alogfs.internal.logcat.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.alogfs.client.DeviceException;
import org.alogfs.client.LogReader;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.options.Format.Layout;
import org.alogfs.internal.logcat.options.Format.Modifier;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.alogfs.internal.protocol.LogIds;
import org.jspecify.annotations.Nullable;

/** Opens each log through its door. */
public final class FeedOpener {
  private static final int WRAP_CHECK_MILLIS = 50;

  private final DeviceDirectory device;
  private final Options options;
  private final List<NodeFeed> nodes = new ArrayList<>();
  private final List<SourceLog> throughSockets = new ArrayList<>();
  private @Nullable Boolean socketsGiveUids;

  private FeedOpener(DeviceDirectory device, Options options) {
    this.device = device;
    this.options = options;
  }

  /**
   * With a start time and --wrap, first waits until the entries since then are close to being
   * overwritten.
   */
  static List<Feed> open(
      DeviceDirectory device, List<SourceLog> logs, Options options, OptionalLong startNanos) {
    FeedOpener doors = new FeedOpener(device, options);
    for (SourceLog log : logs) {
      doors.add(log);
    }
    int wait = startNanos.isPresent() ? options.wrapSeconds : 0;
    if (wait > 0 && !doors.nodes.isEmpty()) {
      doors.awaitWrap(startNanos.getAsLong(), wait);
      wait = 0;
    }
    List<Feed> feeds = new ArrayList<>(doors.nodes);
    if (!doors.throughSockets.isEmpty()) {
      Path sockets = device.sockets();
      if (sockets == null) {
        throw Failure.of("the sockets of " + device.directory + " have gone. See 'alogfs status'.");
      }
      feeds.add(new SocketFeed(sockets, doors.throughSockets, options, startNanos.orElse(0), wait));
    }
    return feeds;
  }

  public static LogReader openNode(SourceLog log) {
    try {
      return LogReader.open(Path.of(log.path()));
    } catch (DeviceException e) {
      throw Failure.device("open", e);
    }
  }

  private void add(SourceLog log) {
    if (!log.isNode()) {
      throughSockets.add(log);
      return;
    }
    LogReader reader = openNode(log);
    Invoker.current().closeAtEnd(reader);
    boolean asksUids = !options.uids.isEmpty() || options.format.has(Modifier.UID);
    boolean showsUids =
        options.binary ? options.dialect().logsAreLogds : options.format.layout() == Layout.JSON;
    if (!(asksUids || showsUids) || reader.requestUids() || !asksUids) {
      nodes.add(new NodeFeed(log, reader, options));
    } else if (LogIds.of(log.name()) >= 0 && socketsGiveUids()) {
      reader.close();
      throughSockets.add(log);
    } else if (options.uids.isEmpty()) {
      nodes.add(new NodeFeed(log, reader, options));
    } else {
      throw Failure.of(
          log.path()
              + " gives no uids, which --uid needs. Mount with --abi 2, as a user who may trace"
              + " this process; or with --logd, for all logs but those of --log.");
    }
  }

  /**
   * Sockets show a user without privilege only their own entries. That is accepted for --uid, which
   * cannot work otherwise, but not merely to print uids.
   */
  private boolean socketsGiveUids() {
    if (socketsGiveUids == null) {
      boolean hasSockets = device.sockets() != null;
      boolean givesAll = hasSockets && device.grantsPrivilege();
      socketsGiveUids = givesAll || (hasSockets && !options.uids.isEmpty());
      if (socketsGiveUids && !givesAll) {
        Warning.print("without privilege, --uid finds only your own entries");
      }
    }
    return socketsGiveUids;
  }

  /** The driver has no event for a log that is about to wrap, so this polls. */
  private void awaitWrap(long startNanos, int seconds) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    try {
      boolean waits = false;
      for (NodeFeed node : nodes) {
        waits |= node.skipTo(startNanos);
      }
      while (waits && System.nanoTime() - end < 0) {
        Invoker.current().awaitReadable(WRAP_CHECK_MILLIS);
        for (NodeFeed node : nodes) {
          waits &= !node.isAboutToWrap();
        }
      }
    } catch (DeviceException e) {
      throw Failure.device("read", e);
    }
  }
}
