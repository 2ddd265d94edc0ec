package org.alogfs.internal.protocol;

import java.util.List;
import java.util.Set;

/** The standard logs, and logd's numbers for them since Android 9. */
public final class LogIds {
  /** A log's id is its index here. */
  public static final List<String> NAMES =
      List.of("main", "radio", "events", "system", "crash", "stats", "security", "kernel");

  public static final int MAIN = of("main");
  public static final int EVENTS = of("events");
  public static final int SECURITY = of("security");
  public static final int KERNEL = of("kernel");

  private static final int FIRST_WITHOUT_NODE = of("stats");

  /** The logs that are only reached through the sockets. */
  public static final List<String> WITHOUT_NODE = NAMES.subList(FIRST_WITHOUT_NODE, NAMES.size());

  /** What logcat reads when no log is named. */
  public static final List<String> DEFAULT = List.of("main", "system", "crash");

  private static final Set<String> RADIO_TAGS =
      Set.of("HTC_RIL", "AT", "GSM", "STK", "CDMA", "PHONE", "SMS");

  private LogIds() {}

  /** Returns -1 for a log that logd does not have. */
  public static int of(String name) {
    return NAMES.indexOf(name);
  }

  /** An id that is not standard, such as a vendor's, has its digits for a name. */
  public static String name(int id) {
    return id >= 0 && id < NAMES.size() ? NAMES.get(id) : Integer.toUnsignedString(id);
  }

  /** Returns whether this is the id of a standard log that a mount can show. */
  public static boolean hasNode(int id) {
    return id >= 0 && id < FIRST_WITHOUT_NODE;
  }

  /** Returns whether text with this tag goes to radio, whichever log the writer named. */
  public static boolean isRadioTag(String tag) {
    return tag.startsWith("RIL") || RADIO_TAGS.contains(tag);
  }

  /** Returns whether the log's payloads are events, and not text. */
  public static boolean isBinary(String name) {
    return name.equals("events") || name.equals("stats") || name.equals("security");
  }
}
