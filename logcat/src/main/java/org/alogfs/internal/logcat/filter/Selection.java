package org.alogfs.internal.logcat.filter;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.linux.InnerPids;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;
import org.jspecify.annotations.Nullable;

/** Every filter: first those on the header, then those that need the payload decoded. */
public final class Selection {
  private final Invoker invoker = Invoker.current();
  private final Options options;
  private final TagFilter tags;
  private final @Nullable StartTime since;
  private final @Nullable ProcessFilter process;
  private final NeededField times = new NeededField("a time of day", "-t TIME");
  private final NeededField pids = new NeededField("a pid", "--pid");
  private final NeededField uids = new NeededField("a uid", "--uid");
  private final NeededField packages = new NeededField("a package", "--process");

  public Selection(Options options) {
    this.options = options;
    TagPatterns patterns = new TagPatterns(options.tagPatterns);
    TagFilter asked =
        new TagFilter(
            options.silent, options.filters, invoker.variable("ANDROID_LOG_TAGS"), patterns);
    // Android's -B writes every entry, whatever the tag filters say.
    tags = options.binary ? new TagFilter(false, List.of(), null, patterns) : asked;
    boolean isSaved = !options.inputs.isEmpty();
    since =
        options.since == null ? null : new StartTime(options.since, options.format.zone(), isSaved);
    process = options.process == null || isSaved ? null : new ProcessFilter(options.process);
  }

  /** Returns the TIME of -t or -T, for a device. */
  public OptionalLong startNanos() {
    return since == null ? OptionalLong.empty() : OptionalLong.of(since.epochNanos());
  }

  /**
   * For a server whose entries have the pids of another namespace; null stands for ours. A number
   * of --pid may then be the one that an entry shows, or the one that our ps does.
   */
  public void translatePidsBy(@Nullable InnerPids foreign) {
    if (foreign == null) {
      return;
    }
    for (int pid : List.copyOf(options.pids)) {
      int inner = foreign.innerOf(pid);
      options.pids.add(inner == 0 ? pid : inner);
    }
    if (process != null) {
      process.translatePidsBy(foreign);
    }
  }

  public boolean accepts(Entry entry) {
    return (since == null || isSince(entry.stamp(), since))
        && (options.pids.isEmpty()
            || (pids.isIn(entry.pid() != Entry.ABSENT) && options.pids.contains(entry.pid())))
        && (options.uids.isEmpty() || hasUid(entry))
        && (options.process == null || isOfProcess(entry));
  }

  public boolean acceptsTag(Message message) {
    return tags.accepts(message);
  }

  public boolean acceptsText(Message message) {
    return options.regex == null
        || options.regex.matcher(invoker.forMatching(message.text())).find();
  }

  /** Reports the saved entries that a filter could not judge, and fails if that was all. */
  public void finish() {
    for (NeededField field : List.of(times, pids, uids, packages)) {
      field.report();
    }
  }

  private boolean isSince(@Nullable Stamp stamp, StartTime start) {
    return times.isIn(stamp != null && start.canJudge(stamp))
        && stamp != null
        && start.accepts(stamp);
  }

  private boolean hasUid(Entry entry) {
    OptionalInt uid = entry.uid();
    if (uid.isEmpty() && entry instanceof BinaryEntry) {
      throw Failure.of(
          "--uid needs entries that carry a uid, and these do not. Capture them with"
              + " 'logcat -B -v uid', from ABI 2 or logd; an old logd tells only the privileged.");
    }
    return uids.isIn(uid.isPresent()) && options.uids.contains(uid.getAsInt());
  }

  private boolean isOfProcess(Entry entry) {
    if (process != null && entry instanceof BinaryEntry live) {
      return process.accepts(live);
    }
    String name = entry instanceof TextEntry text ? text.extra(TextEntry.PACKAGE) : null;
    return packages.isIn(name != null) && Objects.equals(name, options.process);
  }
}
