package org.alogfs.internal.logcat.source;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.alogfs.driver.LogClock;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Live logs, merged in rounds. A round gives only what was there at its start, so it ends even
 * while a writer floods.
 *
 * <p>The order is that of arrival, since a sender can give an entry any time. Only where the device
 * does not tell it, as the kernel's driver does not, is it that of the entries' times.
 */
public final class DeviceSource implements Source {
  private static final class Lane {
    final Feed feed;
    @Nullable SourceEntry head;

    /** The head's sequence number, or else its time. */
    long position;

    boolean deferred;

    Lane(Feed feed) {
      this.feed = feed;
    }
  }

  private final Invoker invoker = Invoker.current();
  private final List<Lane> lanes = new ArrayList<>();
  private final boolean byArrival;
  private long horizon;
  private long lastGiven;

  /** The start is that of -t TIME, which only --wrap needs here. */
  public DeviceSource(
      DeviceDirectory device, List<SourceLog> logs, Options options, OptionalLong startNanos) {
    boolean allGiveSequences = true;
    for (Feed feed : FeedOpener.open(device, logs, options, startNanos)) {
      lanes.add(new Lane(feed));
      allGiveSequences &= feed.givesSequences();
    }
    byArrival = allGiveSequences;
  }

  /** Returns whether the server has already left out all but the last N of -t N. */
  public boolean takesTailItself() {
    return lanes.size() == 1 && lanes.get(0).feed instanceof SocketFeed;
  }

  /**
   * The logs' ends are noted one after another, so an entry written meanwhile may be in this round
   * while an older one in another log is not. If a round follows, such an entry is left for it.
   */
  public void startRound(boolean moreFollow) {
    horizon = moreFollow && lanes.size() > 1 ? currentPosition() : Long.MAX_VALUE;
    for (Lane lane : lanes) {
      lane.feed.startRound(moreFollow);
    }
  }

  private long currentPosition() {
    return byArrival && lanes.get(0).feed instanceof NodeFeed node
        ? node.currentSequence()
        : LogClock.system().epochNanos();
  }

  @Override
  public @Nullable SourceEntry next() {
    invoker.checkWanted();
    Lane first = firstLane();
    // The entry that a gap in the numbers stands for may be on its way through the socket.
    if (byArrival && first != null && first.position != lastGiven + 1) {
      for (Lane lane : lanes) {
        if (lane.head == null) {
          lane.feed.catchUp();
        }
      }
      first = firstLane();
    }
    if (first == null) {
      return null;
    }
    // Deferred only once, or an entry from before the clock was set back would wait for hours.
    first.deferred = first.position > horizon && !first.deferred;
    if (first.deferred) {
      return null;
    }
    SourceEntry item = first.head;
    first.head = null;
    lastGiven = first.position;
    return item;
  }

  /** Gives each lane a head if it can, and returns the one whose head comes first. */
  private @Nullable Lane firstLane() {
    Lane first = null;
    for (Lane lane : lanes) {
      if (lane.head == null) {
        lane.head = lane.feed.next();
        if (lane.head != null && lane.head.entry() instanceof BinaryEntry entry) {
          lane.position = byArrival ? lane.feed.sequence() : entry.epochNanos();
        }
      }
      if (lane.head != null && (first == null || lane.position < first.position)) {
        first = lane;
      }
    }
    return first;
  }

  /** Says on standard error how many entries were overwritten before they were read. */
  public void reportLost() {
    for (Lane lane : lanes) {
      lane.feed.reportLost();
    }
  }

  /**
   * Waits until another round would give something, or this long. Another thread may read
   * meanwhile.
   */
  public void awaitMore(int millis) {
    int[] descriptors = new int[lanes.size()];
    for (int i = 0; i < descriptors.length; i++) {
      if (lanes.get(i).head != null) {
        return;
      }
      descriptors[i] = lanes.get(i).feed.descriptor();
    }
    int result = invoker.awaitReadable(millis, descriptors);
    if (result < 0) {
      throw Failure.of("cannot wait for entries: " + Linux.describe(-result));
    }
  }
}
