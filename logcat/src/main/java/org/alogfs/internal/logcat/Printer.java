package org.alogfs.internal.logcat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.alogfs.client.EventTag;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Payloads;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.linux.InnerPids;
import org.alogfs.internal.linux.Proc;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.filter.Selection;
import org.alogfs.internal.logcat.format.BinaryFormatter;
import org.alogfs.internal.logcat.format.EventMessages;
import org.alogfs.internal.logcat.format.Formatter;
import org.alogfs.internal.logcat.format.JsonFormatter;
import org.alogfs.internal.logcat.format.TextFormatter;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.options.Format.Layout;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.output.Output;
import org.alogfs.internal.logcat.process.RunningProcesses;
import org.alogfs.internal.logcat.report.Failure;
import org.jspecify.annotations.Nullable;

/** Takes entries through the selection and the formatter to the output. Not thread-safe. */
final class Printer {
  /** More than a device has. A saved log could name any number. */
  private static final int MAX_LOGS = 1024;

  private final Options options;
  private final Selection selection;
  private final Output output;
  private final Formatter formatter;
  private final boolean json;
  private final boolean banners;
  private final Set<String> begun = new HashSet<>();
  private @Nullable EventMessages events;
  private volatile @Nullable IntFunction<Optional<EventTag>> otherTags;
  private @Nullable RunningProcesses processes;
  private String currentPath = "";
  private long printed;

  Printer(Options options, Selection selection, Output output, boolean dividers) {
    this.options = options;
    this.selection = selection;
    this.output = output;
    formatter = formatter(options, output.isTerminal());
    json = options.format.layout() == Layout.JSON;
    banners = dividers && !options.binary && !json;
    translatePidsBy(null);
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
      return new BinaryFormatter(options.dialect());
    }
    if (options.format.layout() == Layout.JSON) {
      return new JsonFormatter();
    }
    String noColor = Invoker.current().variable("NO_COLOR");
    boolean colorWelcome =
        options.dialect().colorsTerminalUnasked
            && (noColor == null || noColor.isEmpty())
            && !"dumb".equals(Invoker.current().variable("TERM"));
    boolean escapes = toTerminal || Invoker.current().mayRelayToTerminal();
    return new TextFormatter(
        options.format, options.inputs.isEmpty(), escapes, toTerminal && colorWelcome);
  }

  /** Gives the names of the events that the tags file does not know. */
  void nameEventsBy(IntFunction<Optional<EventTag>> names) {
    otherTags = names;
  }

  /** For the names of live processes. Takes the server's pids if its namespace is not ours. */
  void translatePidsBy(@Nullable InnerPids foreign) {
    if (options.inputs.isEmpty() && options.format.showsProcess() && Proc.isOurs()) {
      processes = new RunningProcesses(foreign);
    }
  }

  /** Returns whether -m has been satisfied. */
  boolean isDone() {
    return printed >= options.maxCount;
  }

  void print(SourceEntry item) {
    // As on Android 4, a node's first banner does not wait for an entry that the filters pass.
    if (banners && showsPath(item.log()) && begun.add(item.log().name())) {
      banner("beginning of ", item.log());
    }
    if (!selection.accepts(item)) {
      return;
    }
    Message message = messageOf(item);
    if (!selection.acceptsMessage(message)) {
      return;
    }
    boolean matches = selection.matchesRegex(message);
    if (!matches && !(options.printsUnmatched && options.maxCount != Long.MAX_VALUE)) {
      return;
    }
    if (banners) {
      divide(item.log());
    }
    int before = output.pending.length();
    formatter.format(processes == null ? item : processes.name(item), message, output.pending);
    // -m does not count an empty message that has no line.
    printed += matches && output.pending.length() > before ? 1 : 0;
    output.endEntry();
  }

  private Message messageOf(SourceEntry item) {
    if (item.entry() instanceof TextEntry text) {
      return Message.ofSaved(text);
    }
    byte[] payload = ((BinaryEntry) item.entry()).payload();
    SourceLog log = item.log();
    boolean isEvent = log.name().isEmpty() ? Payloads.isEvent(payload) : log.holdsEvents();
    return isEvent ? events().of(payload, otherTags) : Message.ofText(payload, !json);
  }

  private void divide(SourceLog log) {
    if (log.path().isEmpty() || currentPath.equals(log.path())) {
      return;
    }
    if (begun.size() < MAX_LOGS && begun.add(log.name())) {
      banner("beginning of ", log);
    } else if (options.dividers) {
      banner("switch to ", log);
    }
  }

  private void banner(String words, SourceLog log) {
    currentPath = log.path();
    String name = showsPath(log) ? log.path() : log.name();
    output.pending.put(("--------- " + words + name + "\n").getBytes(UTF_8));
  }

  private boolean showsPath(SourceLog log) {
    return log.isNode() && !options.dialect().logsAreLogds;
  }

  private EventMessages events() {
    if (events == null) {
      events = new EventMessages(EventMessages.loadTags(options.tags), options.format);
    }
    return events;
  }
}
