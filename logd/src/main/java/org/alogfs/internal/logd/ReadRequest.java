package org.alogfs.internal.logd;

import org.alogfs.internal.protocol.LogIds;
import org.jspecify.annotations.Nullable;

/**
 * What a client of logdr asks for. Any text is a request: what is not understood is ignored.
 *
 * @param logIds a bit for each
 * @param pid 0 for all
 * @param start nanoseconds since the epoch; 0 for all
 * @param tail 0 for all
 * @param extended whether it wants the headers and the mark of docs/protocol.md
 * @param after the sequence number to resume from; 0 for none
 * @param spills whether it asks for a {@link Spill}
 */
record ReadRequest(
    boolean dump,
    int logIds,
    long pid,
    long start,
    long tail,
    long timeoutSeconds,
    boolean extended,
    long after,
    boolean spills) {
  static final int LONGEST = 254;

  private static final int ALL_LOGS = (1 << LogIds.NAMES.size()) - 1;
  private static final int FRACTION_DIGITS = 9;
  private static final long LAST_SECOND = 0xffff_ffffL;

  static ReadRequest parse(String packet) {
    int nul = packet.indexOf('\0');
    String text = nul < 0 ? packet : packet.substring(0, nul);
    String logs = option(text, "lids");
    return new ReadRequest(
        text.startsWith("dumpAndClose"),
        logs == null ? ALL_LOGS : logIds(logs),
        number(option(text, "pid")),
        time(option(text, "start")),
        number(option(text, "tail")),
        Math.min(number(option(text, "timeout")), Integer.MAX_VALUE),
        number(option(text, "alogfs")) == 1,
        number(option(text, "after")),
        number(option(text, "spill")) == 1);
  }

  private static @Nullable String option(String text, String name) {
    int at = text.indexOf(" " + name + "=");
    if (at < 0) {
      return null;
    }
    int end = text.indexOf(' ', at + 1);
    return text.substring(at + name.length() + 2, end < 0 ? text.length() : end);
  }

  private static int logIds(String list) {
    int bits = 0;
    for (String id : list.split(",", -1)) {
      if (digits(id) > 0 && number(id) < LogIds.NAMES.size()) {
        bits |= 1 << (int) number(id);
      }
    }
    return bits;
  }

  private static long time(@Nullable String text) {
    if (text == null) {
      return 0;
    }
    String fraction = text.startsWith(".", digits(text)) ? text.substring(digits(text) + 1) : "";
    String padded = fraction.substring(0, digits(fraction)) + "0".repeat(FRACTION_DIGITS);
    return Math.min(number(text), LAST_SECOND + 1) * 1_000_000_000
        + number(padded.substring(0, FRACTION_DIGITS));
  }

  /** Reads the leading digits, as atol does, but stops at the largest long. */
  private static long number(@Nullable String text) {
    try {
      return text == null || digits(text) == 0
          ? 0
          : Long.parseLong(text.substring(0, digits(text)));
    } catch (NumberFormatException tooLarge) {
      return Long.MAX_VALUE;
    }
  }

  private static int digits(String text) {
    int count = 0;
    while (count < text.length() && text.charAt(count) >= '0' && text.charAt(count) <= '9') {
      count++;
    }
    return count;
  }
}
