package org.alogfs.internal.logcat.filter;

import java.util.List;
import java.util.OptionalInt;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.ProcessName;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.linux.InnerPids;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.jspecify.annotations.Nullable;

/** Every filter: first those on the header, then those that need the payload decoded. */
public final class Selection {
  public final TimeRange times;
  private final Options options;
  private final TagFilter tags;
  private final TagPatterns excludedTags;
  private final TextPatterns texts;
  private final TextPatterns excludedTexts;
  private final @Nullable ProcessFilter process;
  private final NeededField pids = new NeededField("a pid", "--pid");
  private final NeededField uids = new NeededField("a uid", "--uid");
  private long unnamed;
  private boolean foundName;

  public Selection(Options options) {
    this.options = options;
    TagPatterns patterns = new TagPatterns(options.tagPatterns, options.ignoresCase);
    TagFilter asked =
        new TagFilter(
            options.silent,
            options.filters,
            Invoker.current().variable("ANDROID_LOG_TAGS"),
            patterns);
    // Android's -B writes every entry, whatever the tag filters say.
    tags = options.binary ? new TagFilter(false, List.of(), null, patterns) : asked;
    boolean isSaved = !options.inputs.isEmpty();
    excludedTags = new TagPatterns(options.excludedTags, options.ignoresCase);
    texts =
        new TextPatterns(
            options.regex == null ? List.of() : List.of(options.regex), options.ignoresCase);
    excludedTexts = new TextPatterns(options.excludedTexts, options.ignoresCase);
    times = new TimeRange(options);
    process = options.process == null || isSaved ? null : new ProcessFilter(options.process);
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

  /** Returns whether -t N counts the entry. One that it does not is never printed. */
  public boolean acceptsBeforeTail(Entry entry) {
    return times.isUpToEnd(entry) && (!options.tailCountsPids() || hasPid(entry));
  }

  public boolean accepts(SourceEntry item) {
    Entry entry = item.entry();
    return times.isFromStart(entry)
        && (options.pids.isEmpty() || hasPid(entry))
        && (options.uids.isEmpty() || hasUid(entry))
        && (options.process == null || isOfProcess(item, options.process));
  }

  /** What is refused here is hidden even with --print. */
  public boolean acceptsMessage(Message message) {
    return tags.accepts(message)
        && (excludedTags.isEmpty() || !excludedTags.matches(message.tag()))
        && (excludedTexts.isEmpty() || !excludedTexts.matches(message));
  }

  public boolean matchesRegex(Message message) {
    return texts.isEmpty() || texts.matches(message);
  }

  /** Reports the saved entries that a filter could not judge, and fails if that was all. */
  public void finish() {
    times.report();
    for (NeededField field : List.of(pids, uids)) {
      field.report();
    }
    if (unnamed > 0 && !foundName) {
      throw Failure.of(
          "--process needs the names of processes, and this log tells none. Use --pid, or add the"
              + " log that has ActivityManager's 'Start proc' lines, or a bugreport.");
    }
    if (unnamed > 0) {
      Warning.print(
          "--process left out the entries of processes that the log does not name: " + unnamed);
    }
  }

  private boolean hasPid(Entry entry) {
    return pids.isIn(entry.pid() != Entry.ABSENT) && options.pids.contains(entry.pid());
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

  private boolean isOfProcess(SourceEntry item, String asked) {
    if (process != null && item.entry() instanceof BinaryEntry live) {
      return process.accepts(live);
    }
    ProcessName name = item.process();
    String app = item.entry() instanceof TextEntry text ? text.extra(TextEntry.PACKAGE) : null;
    if (name == null && app == null) {
      unnamed++;
      return false;
    }
    foundName = true;
    return asked.equals(app) || (name != null && name.answersTo(asked));
  }
}
