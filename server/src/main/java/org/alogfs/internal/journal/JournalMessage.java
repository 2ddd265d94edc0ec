package org.alogfs.internal.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.alogfs.internal.core.Follower;

/** Writes an entry in journald's native protocol. docs/journal.md lists the fields. */
final class JournalMessage {
  static final int LONGEST = 64 << 10;

  /** More than any entry decodes to. It leaves room for the tag and the other fields. */
  private static final int LONGEST_TEXT = 56 << 10;

  /** For Android's priorities from 0 up: syslog's debug, info, warning, err and crit. */
  private static final String SYSLOG_LEVELS = "77776432";

  private JournalMessage() {}

  static void write(Follower entry, EntryText text, ByteBuffer out) {
    out.order(ByteOrder.LITTLE_ENDIAN);
    String log = entry.log().name();
    field(out, "MESSAGE", text.message());
    // With no identifier, journalctl would show the entry as java's.
    field(out, "SYSLOG_IDENTIFIER", text.tag().hasRemaining() ? text.tag() : US_ASCII.encode(log));
    field(
        out,
        "PRIORITY",
        SYSLOG_LEVELS.charAt(Math.min(text.priority(), SYSLOG_LEVELS.length() - 1)));
    field(out, "SYSLOG_PID", entry.pid());
    field(out, "TID", entry.tid());
    field(out, "ANDROID_UID", Integer.toUnsignedString(entry.uid()));
    field(out, "ANDROID_LOG", log);
    field(out, "ANDROID_PRIORITY", text.priority());
    field(out, "ANDROID_TIME", BigDecimal.valueOf(entry.epochNanos(), 9).toPlainString());
  }

  private static void field(ByteBuffer out, String name, Object plain) {
    out.put((name + "=" + plain + "\n").getBytes(US_ASCII));
  }

  /**
   * What a writer chose goes with its length, so no byte of it can end the field or begin another.
   */
  private static void field(ByteBuffer out, String name, ByteBuffer logged) {
    int length = Math.min(logged.remaining(), LONGEST_TEXT);
    out.put((name + "\n").getBytes(US_ASCII))
        .putLong(length)
        .put(logged.slice(logged.position(), length))
        .put((byte) '\n');
  }
}
