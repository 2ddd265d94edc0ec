package org.alogfs.internal.logcat.filter;

import java.util.List;
import java.util.OptionalInt;
import org.alogfs.client.LogEntry;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.options.Zone;
import org.alogfs.internal.logcat.report.Failure;
import org.jspecify.annotations.Nullable;

/** Every filter: first those on the header, then those that need the payload decoded. */
public final class Selection {
  private final Options options;
  private final TagFilter tags;
  private final @Nullable StartTime since;
  private final @Nullable ProcessFilter process;

  public Selection(Options options) {
    this.options = options;
    TagFilter asked =
        new TagFilter(options.silent, options.filters, System.getenv("ANDROID_LOG_TAGS"));
    // Android's -B writes every entry, whatever the tag filters say.
    tags = options.binary ? new TagFilter(false, List.of(), null) : asked;
    since =
        options.since == null
            ? null
            : new StartTime(options.since, Zone.of(options.format), options.input != null);
    process = options.process == null ? null : new ProcessFilter(options.process);
  }

  public boolean accepts(LogEntry entry) {
    return (since == null || since.accepts(entry))
        && (options.pids.isEmpty() || options.pids.contains(entry.pid()))
        && (options.uids.isEmpty() || options.uids.contains(uid(entry)))
        && (process == null || process.accepts(entry));
  }

  public boolean accepts(Message message) {
    return tags.accepts(message)
        && (options.regex == null || options.regex.matcher(message.text()).find());
  }

  private static int uid(LogEntry entry) {
    OptionalInt uid = entry.uid();
    if (uid.isEmpty()) {
      throw Failure.of(
          "--uid needs entries that carry a uid, and these do not. Capture them from an ABI 2"
              + " device with 'logcat -B -v uid'.");
    }
    return uid.getAsInt();
  }
}
