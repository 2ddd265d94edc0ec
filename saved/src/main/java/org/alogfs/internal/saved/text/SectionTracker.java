package org.alogfs.internal.saved.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.saved.Origin;
import org.alogfs.internal.saved.ProcessTable;
import org.alogfs.internal.saved.Section;
import org.alogfs.internal.saved.layout.Dividers;
import org.alogfs.internal.saved.layout.LineScanner;
import org.jspecify.annotations.Nullable;

/** Follows the lines that say which log comes next: a bugreport's headings, and dividers. */
final class SectionTracker {
  private static final int MAX_LINE_BYTES = 1024;
  private static final String REPORT = "== dumpstate: ";
  private static final Pattern HEADING = Pattern.compile("-{6} (.*) -{6} *");
  private static final Pattern LOGCAT = Pattern.compile("([^(]*) \\((?:\\S*/)?logcat( .*)?\\)");
  private static final Pattern BUFFER = Pattern.compile(" -b (\\S+)");
  private static final Pattern LAST_BOOT = Pattern.compile(" (-L|--last)( |$)");
  private static final Pattern TAIL = Pattern.compile(" -[tT] ");

  private final RepeatedEntries repeated;
  private Dividers dividers = new Dividers();
  private Section section = new Section(null);
  private @Nullable ProcessListing listing;
  private boolean inLog = true;
  private boolean hadPrefix;

  SectionTracker(RepeatedEntries repeated) {
    this.repeated = repeated;
  }

  /** Returns false in the sections of a bugreport that are no log. */
  boolean inLog() {
    return inLog;
  }

  Section section() {
    return section;
  }

  /** Returns the origin of the entry that starts here. */
  Origin takeOrigin() {
    return dividers.takeOrigin();
  }

  /** Returns whether the line is one of these, having heeded it. */
  boolean take(LineScanner line) {
    int first = line.peek(0);
    // Outside a log, nothing else looks for a prefix.
    return ((first == '-' || first == '=') && takeAt(line, line.at))
        || (hadPrefix && !inLog && takeAfterPrefix(line));
  }

  /** The same, for a line that has something before it. */
  boolean takeAfterPrefix(LineScanner line) {
    int dashes = line.indexOf("------", line.at);
    int start = dashes != LineScanner.NONE ? dashes : line.indexOf(REPORT, line.at);
    boolean found = start > line.at && takeAt(line, start);
    hadPrefix |= found && !inLog;
    return found;
  }

  /** Takes a line of a section that is no log. */
  void takeOther(LineScanner line) {
    if (listing != null) {
      listing.take(line);
    }
  }

  private boolean takeAt(LineScanner line, int start) {
    if (line.end - start > MAX_LINE_BYTES) {
      return false;
    }
    String text = new String(line.bytes, start, line.end - start, UTF_8);
    if (text.startsWith(REPORT)) {
      beginReport(text);
      return true;
    }
    Matcher heading = HEADING.matcher(text);
    return dividers.take(text) || (heading.matches() && takeHeading(heading.group(1)));
  }

  /** Only a line with a date starts a report. Others, such as 'done', are within it. */
  private void beginReport(String text) {
    boolean hasDate =
        text.length() > REPORT.length() && Character.isDigit(text.charAt(REPORT.length()));
    if (hasDate || section.processes() == null) {
      section = new Section(new ProcessTable());
      repeated.beginReport();
    }
    inLog = false;
    listing = null;
  }

  private boolean takeHeading(String heading) {
    Matcher logcat = LOGCAT.matcher(heading);
    boolean isLogcat = logcat.matches();
    ProcessTable known = section.processes();
    if (!isLogcat && known == null) {
      return false;
    }
    ProcessTable processes = known != null ? known : new ProcessTable();
    String options = isLogcat && logcat.group(2) != null ? logcat.group(2) : "";
    boolean isLast = heading.startsWith("LAST LOGCAT") || LAST_BOOT.matcher(options).find();
    inLog = isLogcat && !options.contains(" -S");
    Origin origin =
        !inLog ? Origin.UNKNOWN : isLast ? Origin.of(Origin.LAST_BOOT) : originOf(options);
    dividers = new Dividers(origin);
    section = new Section(processes);
    listing = ProcessListing.under(heading, processes);
    repeated.beginSection(origin.possible(), TAIL.matcher(options).find());
    return true;
  }

  /** With no -b it is the SYSTEM LOG, which merges the default logs. */
  private static Origin originOf(String options) {
    Set<String> logs = new HashSet<>();
    for (Matcher buffer = BUFFER.matcher(options); buffer.find(); ) {
      logs.addAll(List.of(buffer.group(1).split(",", -1)));
    }
    if (logs.isEmpty()) {
      return new Origin("system", Set.copyOf(LogIds.DEFAULT));
    }
    if (logs.contains("all")) {
      return new Origin("", Set.copyOf(LogIds.NAMES));
    }
    String only = logs.iterator().next();
    return new Origin(logs.size() == 1 && Origin.isName(only) ? only : "", Set.copyOf(logs));
  }
}
