package org.alogfs.internal.logcat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.Set;
import org.alogfs.internal.logcat.entry.Item;
import org.alogfs.internal.logcat.entry.Log;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.filter.Selection;
import org.alogfs.internal.logcat.format.EventMessages;
import org.alogfs.internal.logcat.format.Formatter;
import org.alogfs.internal.logcat.format.JsonFormatter;
import org.alogfs.internal.logcat.format.TextFormatter;
import org.alogfs.internal.logcat.options.Format.Layout;
import org.alogfs.internal.logcat.options.Format.Modifier;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.output.Output;
import org.alogfs.internal.logcat.report.Failure;
import org.jspecify.annotations.Nullable;

/** Takes entries through the selection and the formatter to the output. Not thread-safe. */
final class Printer {
  private final Options options;
  private final Selection selection;
  private final Output output;
  private final Formatter formatter;
  private final boolean json;
  private final boolean banners;
  private final Set<String> begun = new HashSet<>();
  private @Nullable EventMessages events;
  private String currentPath = "";
  private long printed;

  Printer(Options options, Selection selection, Output output, boolean severalLogs) {
    this.options = options;
    this.selection = selection;
    this.output = output;
    formatter = formatter(options, output.isTerminal());
    json = options.format.layout() == Layout.JSON;
    banners = severalLogs && !options.binary && !json;
    // A file that was named is read now, so that a mistake shows even if no event comes.
    if (options.tags != null) {
      events();
    }
  }

  private static Formatter formatter(Options options, boolean toTerminal) {
    if (options.binary) {
      if (toTerminal) {
        throw Failure.of("-B writes raw bytes, which a terminal would obey. Use > FILE or a pipe.");
      }
      return (item, message, out) -> out.put(item.entry().toBytes());
    }
    if (options.format.layout() == Layout.JSON) {
      return new JsonFormatter();
    }
    String noColor = System.getenv("NO_COLOR");
    boolean colorWelcome =
        (noColor == null || noColor.isEmpty()) && !"dumb".equals(System.getenv("TERM"));
    return new TextFormatter(options.format, toTerminal, colorWelcome);
  }

  /** Returns whether -m has been satisfied. */
  boolean isDone() {
    return printed >= options.maxCount;
  }

  void print(Item item) {
    // As on Android, a log's first banner does not wait for an entry that the filters pass.
    if (banners && begun.add(item.log().name())) {
      banner("beginning of ", item.log());
    }
    if (!selection.accepts(item.entry())) {
      return;
    }
    byte[] payload = item.entry().payload();
    Message message =
        item.log().holdsEvents() ? events().of(payload) : Message.ofText(payload, !json);
    if (!selection.accepts(message)) {
      return;
    }
    if (banners && options.dividers && !currentPath.equals(item.log().path())) {
      banner("switch to ", item.log());
    }
    int before = output.pending.length();
    formatter.format(item, message, output.pending);
    // An empty message has no line, so -m does not count it.
    printed += output.pending.length() > before ? 1 : 0;
    output.endEntry();
  }

  private void banner(String words, Log log) {
    currentPath = log.path();
    output.pending.put(("--------- " + words + log.path() + "\n").getBytes(UTF_8));
  }

  private EventMessages events() {
    if (events == null) {
      boolean descriptive = options.format.has(Modifier.DESCRIPTIVE);
      events = new EventMessages(EventMessages.loadTags(options.tags), descriptive);
    }
    return events;
  }
}
