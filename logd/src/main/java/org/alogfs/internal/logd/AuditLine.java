package org.alogfs.internal.logd;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.protocol.Priorities;
import org.jspecify.annotations.Nullable;

/**
 * An audit record in the kernel's log, as Android shows it.
 *
 * @param pid 0 if the record names none
 * @param event the text for the events log
 * @param message the text for main
 */
record AuditLine(long epochNanos, int pid, int priority, String tag, String event, String message) {
  static final int EVENT_TAG = 1003;

  private static final Pattern START =
      Pattern.compile("(?:audit: )?(type=\\d++ audit\\()([0-3]?\\d{1,9})\\.(\\d{1,9})(:\\d++\\):)");
  private static final Pattern PID = Pattern.compile(" pid=(\\d{1,9})\\b");
  private static final Pattern UID = Pattern.compile(" uid=(\\d++)");
  private static final Pattern COMM = Pattern.compile(" comm=\"([^\"]*+)\"");

  /**
   * Returns null for any other line. Later in a line, such text may be a name that a user chose.
   */
  static @Nullable AuditLine parse(String line) {
    Matcher start = START.matcher(line);
    if (!start.lookingAt()) {
      return null;
    }
    String text =
        (start.group(1) + "0.0" + start.group(4) + line.substring(start.end()))
            .replaceAll(" ++", " ");
    Matcher pid = PID.matcher(text);
    int process = pid.find() ? Integer.parseInt(pid.group(1)) : 0;
    String event = pid.replaceFirst("");
    Matcher comm = COMM.matcher(event);
    boolean named = process != 0 && comm.find();
    return new AuditLine(
        KernelLine.nanos(start.group(2), start.group(3)),
        process,
        event.contains(" permissive=1") || event.contains(" policy loaded ")
            ? Priorities.INFO
            : Priorities.WARN,
        named ? comm.group(1) : "auditd",
        event,
        named ? comm.replaceFirst("") : event);
  }

  /** Some records give their process's uid, which may have changed since. */
  boolean namesUserOtherThan(int uid) {
    Matcher named = UID.matcher(event);
    return named.find() && !named.group(1).equals(Integer.toUnsignedString(uid));
  }
}
