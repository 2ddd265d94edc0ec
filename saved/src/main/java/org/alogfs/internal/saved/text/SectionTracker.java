package org.alogfs.internal.saved.text;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.saved.Origin;
import org.alogfs.internal.saved.layout.LineScanner;

/**
 * Follows the lines that say which log comes next: dividers, and a bugreport's headings.
 *
 * <p>'beginning of' names only the entry after it. Unless 'switch to' is used as well, a later
 * entry may be of any log that has begun, and takes the name of its section if it is in one.
 */
final class SectionTracker {
  private static final int MAX_LOGS = 64;
  private static final int MAX_LINE_BYTES = 1024;
  private static final Pattern DIVIDER =
      Pattern.compile("-{9} (beginning of|switch to) (?:.*/)?([^/]*?) *");
  private static final Pattern HEADING = Pattern.compile("-{6} (.*) -{6} *");
  private static final Pattern LOGCAT = Pattern.compile("([^(]*) \\((?:\\S*/)?logcat( .*)?\\)");
  private static final Pattern BUFFER = Pattern.compile(" -b (\\S+)");

  private final Set<String> begun = new HashSet<>();
  private boolean isBugreport;
  private boolean inLog = true;
  private boolean switches;
  private Origin section = Origin.UNKNOWN;
  private Origin next = Origin.UNKNOWN;
  private Origin later = Origin.UNKNOWN;

  /** Returns false in the sections of a bugreport that are no log. */
  boolean inLog() {
    return inLog;
  }

  /** Returns the origin of the entry that starts here. */
  Origin takeOrigin() {
    Origin origin = next;
    next = later;
    return origin;
  }

  /** Returns whether the line is one of these, having heeded it. */
  boolean take(LineScanner line) {
    int first = line.peek(0);
    if ((first != '-' && first != '=') || line.end - line.at > MAX_LINE_BYTES) {
      return false;
    }
    String text = line.text();
    if (text.startsWith("== dumpstate: ")) {
      isBugreport = true;
      inLog = false;
      return true;
    }
    Matcher divider = DIVIDER.matcher(text);
    if (divider.matches() && Origin.isName(divider.group(2))) {
      divide(divider.group(2), divider.group(1).equals("switch to"));
      return true;
    }
    Matcher heading = HEADING.matcher(text);
    return heading.matches() && takeHeading(heading.group(1));
  }

  private void divide(String log, boolean isSwitch) {
    // A log that begins again shows that another dump was appended.
    if ((!isSwitch && begun.contains(log)) || begun.size() == MAX_LOGS) {
      begun.clear();
      switches = false;
    }
    begun.add(log);
    switches |= isSwitch;
    next = Origin.of(log);
    later = switches || begun.size() == 1 ? next : new Origin(section.name(), Set.copyOf(begun));
  }

  private boolean takeHeading(String heading) {
    Matcher logcat = LOGCAT.matcher(heading);
    boolean isLogcat = logcat.matches();
    if (!isLogcat && !isBugreport) {
      return false;
    }
    String options = isLogcat && logcat.group(2) != null ? logcat.group(2) : "";
    isBugreport = true;
    inLog = isLogcat && !options.contains(" -S");
    section = inLog ? originOf(options) : Origin.UNKNOWN;
    next = section;
    later = section;
    begun.clear();
    switches = false;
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
