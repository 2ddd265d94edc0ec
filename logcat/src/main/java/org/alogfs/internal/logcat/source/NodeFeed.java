package org.alogfs.internal.logcat.source;

import java.util.OptionalInt;
import org.alogfs.client.DeviceException;
import org.alogfs.client.LogEntry;
import org.alogfs.client.LogReader;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.jspecify.annotations.Nullable;

/** The entries of one node. */
final class NodeFeed implements Feed {
  private final SourceLog log;
  private final LogReader reader;
  private final boolean givesSequences;
  private @Nullable LogEntry held;
  private boolean countsLosses;
  private boolean hasRead;
  private int lostBefore;

  NodeFeed(SourceLog log, LogReader reader, Options options) {
    this.log = log;
    this.reader = reader;
    givesSequences = reader.requestSequences();
    // Scripts expect nothing on standard error from a plain dump, which is only a snapshot anyway.
    boolean mayBeScript = Invoker.current().ownsProcess() && !Warning.goesToTerminal();
    countsLosses = !options.dump || options.wrapSeconds > 0 || !mayBeScript;
  }

  @Override
  public void startRound(boolean moreFollow) {
    try {
      reader.mark();
    } catch (DeviceException e) {
      throw Failure.device("read", e);
    }
  }

  @Override
  public @Nullable SourceEntry next() {
    try {
      LogEntry entry = held != null ? held : reader.nextBeforeMark();
      held = null;
      hasRead |= entry != null;
      return entry == null ? null : new SourceEntry(log, entry);
    } catch (DeviceException e) {
      throw Failure.device("read", e);
    }
  }

  @Override
  public void catchUp() {
    // A node's round holds all that was stored at its start.
  }

  @Override
  public boolean givesSequences() {
    return givesSequences;
  }

  @Override
  public long sequence() {
    return reader.sequence();
  }

  /** Returns the sequence number that the server has reached, in any log. */
  long currentSequence() {
    try {
      return reader.currentSequence();
    } catch (DeviceException e) {
      throw Failure.device("read", e);
    }
  }

  /** Passes over what is stored and older. Returns whether that leaves anything. */
  boolean skipTo(long startNanos) throws DeviceException {
    reader.mark();
    do {
      held = reader.nextBeforeMark();
    } while (held != null && held.epochNanos() < startNanos);
    return held != null;
  }

  /** Returns whether what is unread has filled three quarters of the ring. */
  boolean isAboutToWrap() throws DeviceException {
    return reader.unreadBytes() >= reader.size() / 4 * 3;
  }

  @Override
  public int descriptor() {
    return reader.descriptor();
  }

  @Override
  public void reportLost() {
    if (!hasRead || !countsLosses) {
      return;
    }
    hasRead = false;
    OptionalInt lost = reader.lostEntries();
    countsLosses = lost.isPresent();
    Feed.reportLost((lost.orElse(lostBefore) - lostBefore) & Integer.MAX_VALUE, log.path());
    lostBefore = lost.orElse(lostBefore);
  }
}
