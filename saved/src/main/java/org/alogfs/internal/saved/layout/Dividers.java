package org.alogfs.internal.saved.layout;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.saved.Origin;

/**
 * Follows the lines by which logcat says which log comes next.
 *
 * <p>'beginning of' names only the entry after it. Unless 'switch to' is used as well, a later
 * entry may be of any log that has begun, and takes the name of its section if it is in one.
 */
public final class Dividers {
  private static final int MAX_LOGS = 64;
  private static final Pattern DIVIDER =
      Pattern.compile("-{9} (beginning of|switch to) (?:.*/)?([^/]*?) *");

  private final Set<String> begun = new HashSet<>();
  private final Origin section;
  private boolean switches;
  private Origin next;
  private Origin later;

  public Dividers() {
    this(Origin.UNKNOWN);
  }

  /** For a section of a bugreport. */
  public Dividers(Origin section) {
    this.section = section;
    next = section;
    later = section;
  }

  /** Returns the origin of the entry that starts here. */
  public Origin takeOrigin() {
    Origin origin = next;
    next = later;
    return origin;
  }

  /** Returns whether the line is a divider, having heeded it. */
  public boolean take(String line) {
    Matcher divider = DIVIDER.matcher(line);
    if (line.length() > 2 * Origin.MAX_NAME_LENGTH
        || !divider.matches()
        || !Origin.isName(divider.group(2))) {
      return false;
    }
    // The main log of the boot before is not today's.
    if (!section.name().equals(Origin.LAST_BOOT)) {
      divide(divider.group(2), divider.group(1).equals("switch to"));
    }
    return true;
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
}
