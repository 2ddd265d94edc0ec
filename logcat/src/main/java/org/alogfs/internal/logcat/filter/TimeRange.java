package org.alogfs.internal.logcat.filter;

import java.time.Duration;
import java.time.Instant;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.alogfs.driver.LogClock;
import org.alogfs.internal.client.NativeIo;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.logcat.options.Durations;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.options.TimeText;
import org.alogfs.internal.logcat.report.Warning;
import org.jspecify.annotations.Nullable;

/** The times from -t or -T up to --until, both included. */
public final class TimeRange {
  private final Options options;
  private final Instant now = Instant.now();
  private final NeededField startTimes = new NeededField("a date and a time of day", "-t TIME");
  private final NeededField endTimes = new NeededField("a date and a time of day", "--until");
  private @Nullable TimeLimit since;
  private @Nullable TimeLimit until;
  private boolean hasStarted;

  TimeRange(Options options) {
    this.options = options;
    since = limit(options.since, false);
    until = limit(options.until, true);
    if (isBackwards()) {
      Warning.print("--until is before the start of -t or -T, so no entry can match. Swap them.");
    }
  }

  /** A saved log's year and end are not known yet, so only two lengths can be compared for it. */
  private boolean isBackwards() {
    if (options.inputs.isEmpty()
        && since instanceof GivenTime from
        && until instanceof GivenTime to) {
      return to.epochNanos() < from.epochNanos();
    }
    Duration start = Durations.parse(options.since);
    Duration stop = Durations.parse(options.until);
    return start != null && stop != null && stop.compareTo(start) > 0;
  }

  /** A length before the end of saved logs has no limit yet: see {@link #countBackFrom}. */
  private @Nullable TimeLimit limit(@Nullable String text, boolean isEnd) {
    boolean isSaved = !options.inputs.isEmpty();
    Duration length = Durations.parse(text);
    if (text == null || (length != null && isSaved)) {
      return null;
    }
    TimeText time = length == null ? TimeText.parse(text) : TimeText.of(now.minus(length));
    GivenTime given = new GivenTime(isEnd ? time.roundedUp() : time, options.format.zone());
    return isSaved ? given : given.seenFrom(now);
  }

  /** Finds the end of the saved logs, but only if a limit is counted back from it. */
  public void countBackFrom(Supplier<LogEnd> finder) {
    Duration start = Durations.parse(options.since);
    Duration stop = Durations.parse(options.until);
    if (start != null || stop != null) {
      LogEnd end = finder.get();
      since = start == null ? since : end.minus(start);
      until = stop == null ? until : end.minus(stop);
    }
  }

  /** Returns the TIME of -t or -T, for a device. */
  public OptionalLong startNanos() {
    return since instanceof GivenTime time
        ? OptionalLong.of(time.epochNanos())
        : OptionalLong.empty();
  }

  /** Returns how long a device is still to be followed: 0 once --until has passed. */
  public int millisLeft() {
    if (!(until instanceof GivenTime time)) {
      return NativeIo.FOREVER;
    }
    long nanos = time.epochNanos() - LogClock.system().epochNanos();
    return nanos < 0
        ? 0
        : (int) Math.min(TimeUnit.NANOSECONDS.toMillis(nanos) + 1, Integer.MAX_VALUE);
  }

  boolean isFromStart(Entry entry) {
    if (since == null) {
      return true;
    }
    Stamp stamp = judged(entry, since, startTimes);
    boolean isIn = stamp != null && since.compare(stamp) >= 0;
    hasStarted |= isIn;
    return isIn;
  }

  boolean isUpToEnd(Entry entry) {
    if (until == null) {
      return true;
    }
    Stamp stamp = judged(entry, until, endTimes);
    return stamp != null && until.compare(stamp) <= 0;
  }

  /** Returns null, and counts that, if the entry has no time that the limit can judge. */
  private static @Nullable Stamp judged(Entry entry, TimeLimit limit, NeededField field) {
    Stamp stamp = entry.stamp();
    return field.isIn(stamp != null && limit.canJudge(stamp)) ? stamp : null;
  }

  void report() {
    startTimes.report();
    endTimes.report();
    if (!hasStarted && since instanceof GivenTime time && time.isAfterNewYear()) {
      Warning.print(
          "the log starts late in a year, so -t TIME was taken to be in the next, and no entry is"
              + " that late. For all entries, leave out -t.");
    }
  }
}
