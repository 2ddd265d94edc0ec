package org.alogfs.internal.protocol;

import java.util.List;

/** logd's numbers for the logs, since Android 9. */
public final class LogIds {
  public static final List<String> NAMES =
      List.of("main", "radio", "events", "system", "crash", "stats", "security", "kernel");

  /** What logcat reads when no log is named. */
  public static final List<String> DEFAULT = List.of("main", "system", "crash");

  /** logd cuts a payload to this. */
  public static final int MAX_PAYLOAD = 4068;

  private LogIds() {}

  /** Returns -1 for a log that logd does not have. */
  public static int of(String name) {
    return NAMES.indexOf(name);
  }

  /** A vendor's own log goes by its number. */
  public static String name(int id) {
    return id >= 0 && id < NAMES.size() ? NAMES.get(id) : Integer.toUnsignedString(id);
  }

  public static boolean holdsEvents(String name) {
    return name.equals("events") || name.equals("stats") || name.equals("security");
  }
}
