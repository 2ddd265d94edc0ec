package org.alogfs.internal.logcat.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.OptionalInt;
import org.alogfs.client.Priority;
import org.alogfs.internal.entry.AndroidUsers;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.ProcessName;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.options.Dialect;
import org.alogfs.internal.logcat.options.Format;
import org.alogfs.internal.logcat.options.Format.Layout;
import org.alogfs.internal.logcat.options.Format.Modifier;
import org.alogfs.internal.logcat.report.Warning;
import org.alogfs.internal.text.Bytes;

/** Android's eight layouts. All but long put a prefix and a suffix around each line. */
public final class TextFormatter implements Formatter {
  private static final int ID_WIDTH = 5;
  private static final int TAG_WIDTH = 8;
  private static final int PROCESS_WIDTH = 24;

  private static final String END_COLOR = "\033[0m";

  private final Dialect dialect;
  private final Layout layout;
  private final boolean showsUid;
  private final boolean showsProcess;
  private final boolean colored;
  private final Escaping escaping;
  private final Timestamps timestamps;
  private final Bytes prefix = new Bytes();
  private final Bytes suffix = new Bytes();

  public TextFormatter(Format format, boolean isLive, boolean toTerminal, boolean colorWelcome) {
    dialect = format.dialect();
    layout = format.layout();
    showsUid = format.has(Modifier.UID);
    showsProcess = format.has(Modifier.PROCESS_NAME);
    colored = format.has(Modifier.COLOR) || (toTerminal && colorWelcome);
    escaping =
        format.has(Modifier.PRINTABLE)
            ? (dialect.printableIsAscii ? Escaping.ASCII : Escaping.PRINTABLE)
            : toTerminal ? Escaping.TERMINAL : Escaping.NONE;
    timestamps = new Timestamps(format, isLive);
  }

  @Override
  public void format(SourceEntry item, Message message, Bytes out) {
    prefix.clear();
    suffix.clear();
    if (colored) {
      prefix.putLatin1(color(message.priority()));
    }
    if (colored && !dialect.colorsProcessTag) {
      suffix.putLatin1(END_COLOR);
    }
    if (showsProcess) {
      process(item);
    }
    compose(item.entry(), message);
    if (colored && dialect.colorsProcessTag) {
      suffix.putLatin1(END_COLOR);
    }
    suffix.put('\n');
    if (layout == Layout.LONG) {
      putBlock(message, out);
    } else if ((item.entry() instanceof TextEntry text && text.isLine())
        || (message.start() == message.end() && dialect.printsEmptyMessages)) {
      escaping.copy(message.bytes(), message.start(), message.end(), out.put(prefix));
      out.put(suffix);
    } else {
      putLines(message, out);
    }
  }

  /** A final newline ends the last line, and an empty message has no line at all. */
  private void putLines(Message message, Bytes out) {
    for (int start = message.start(); start < message.end(); ) {
      int end = lineEnd(message, start);
      escaping.copy(message.bytes(), start, end, out.put(prefix));
      out.put(suffix);
      start = end + 1;
    }
  }

  private void putBlock(Message message, Bytes out) {
    out.put(prefix);
    for (int start = message.start(); start <= message.end(); ) {
      int end = lineEnd(message, start);
      escaping.copy(message.bytes(), start, end, out.put('\n'));
      start = end + 1;
    }
    out.put(suffix).put('\n');
  }

  private static int lineEnd(Message message, int from) {
    byte[] bytes = message.bytes();
    int limit = message.end();
    for (int i = from; i < limit; i++) {
      if (bytes[i] == '\n') {
        return i;
      }
    }
    return limit;
  }

  private void compose(Entry entry, Message message) {
    char letter = Priority.letter(message.priority());
    switch (layout) {
      case BRIEF, TIME -> {
        if (layout == Layout.TIME) {
          time(entry);
        }
        tag(prefix.put(letter).put('/'), message).put('(');
        pid(entry, ':').putLatin1("): ");
      }
      case PROCESS -> {
        prefix.put(letter).put('(');
        pid(entry, ':').putLatin1(") ");
        escaping.copy(message.tag(), 0, message.tag().length, suffix.putLatin1("  ("));
        suffix.put(')');
      }
      case TAG -> tag(prefix.put(letter).put('/'), message).putLatin1(": ");
      case THREAD -> {
        prefix.put(letter).put('(');
        pidAndTid(entry, ':').putLatin1(") ");
      }
      case THREADTIME -> {
        time(entry);
        tag(pidAndTid(entry, ' ').put(' ').put(letter).put(' '), message).put(':').put(' ');
      }
      case LONG -> {
        prefix.putLatin1("[ ");
        time(entry);
        tag(pidAndTid(entry, ':').put(' ').put(letter).put('/'), message).putLatin1(" ]");
      }
      case RAW, JSON -> {}
    }
  }

  /** A program chooses its own name, so it must not be able to break the line with it. */
  private void process(SourceEntry item) {
    ProcessName known = item.process();
    String app = item.entry() instanceof TextEntry text ? text.extra(TextEntry.PACKAGE) : null;
    byte[] name =
        Warning.printable(known != null ? known.text() : app != null ? app : "?").getBytes(UTF_8);
    int start = prefix.length();
    escaping.copy(name, 0, name.length, prefix);
    prefix.padTo(start + PROCESS_WIDTH).put(' ');
  }

  private void time(Entry entry) {
    timestamps.put(entry.stamp(), prefix);
    prefix.put(' ');
  }

  private Bytes tag(Bytes out, Message message) {
    int start = out.length();
    escaping.copy(message.tag(), 0, message.tag().length, out);
    return out.padTo(start + TAG_WIDTH);
  }

  private Bytes pid(Entry entry, char separator) {
    if (showsUid) {
      uid(entry).put(separator);
    }
    return id(entry.pid());
  }

  private Bytes uid(Entry entry) {
    String user = entry instanceof TextEntry text ? text.extra(TextEntry.USER) : null;
    OptionalInt uid = entry.uid();
    if (user == null && uid.isPresent() && dialect.namesUids) {
      user = AndroidUsers.shortNameOf(uid.getAsInt());
    }
    if (user != null) {
      return prefix.padTo(prefix.length() + ID_WIDTH - user.length()).putLatin1(user);
    }
    return uid.isPresent()
        ? prefix.putNumber(Integer.toUnsignedLong(uid.getAsInt()), ID_WIDTH, ' ')
        : prefix.putUnknown(ID_WIDTH);
  }

  private Bytes id(int id) {
    return id == Entry.ABSENT ? prefix.putUnknown(ID_WIDTH) : prefix.putNumber(id, ID_WIDTH, ' ');
  }

  private Bytes pidAndTid(Entry entry, char separator) {
    pid(entry, separator).put(separator);
    return id(entry.tid());
  }

  /** The basic colours, which the terminal's theme keeps readable on its background. */
  private String color(int priority) {
    return switch (priority) {
      case Priority.DEBUG -> "\033[34m";
      case Priority.INFO -> "\033[32m";
      case Priority.WARN -> "\033[33m";
      case Priority.ERROR -> "\033[31m";
      case Priority.FATAL -> dialect.fatalColor;
      default -> "\033[39m";
    };
  }
}
