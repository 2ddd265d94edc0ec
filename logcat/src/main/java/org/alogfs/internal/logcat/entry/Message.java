package org.alogfs.internal.logcat.entry;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.alogfs.client.Priority;
import org.alogfs.client.TextPayload;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.text.Bytes;

/**
 * A payload made ready to filter and print. It stays bytes, since it need not be UTF-8.
 *
 * @param bytes holds the text, from start to end
 */
@SuppressWarnings("ArrayRecordComponent") // Messages are not compared.
public record Message(int priority, byte[] tag, byte[] bytes, int start, int end, boolean isEvent) {
  /** The tag of bytes that came with none. */
  public static final String UNTAGGED = "untagged";

  private static final byte[] UNKNOWN_TAG = {'?'};

  public static Message ofEvent(byte[] name, Bytes text) {
    return new Message(Priority.INFO, name, text.array(), 0, text.length(), true);
  }

  public static Message ofSaved(TextEntry entry) {
    byte[] tag = entry.tag() == null ? UNKNOWN_TAG : entry.tag();
    return new Message(entry.priority(), tag, entry.text(), 0, entry.text().length, false);
  }

  /** Android makes room for a missing final NUL by dropping the last byte; its layouts do too. */
  public static Message ofText(byte[] payload, boolean asAndroid) {
    TextPayload text = TextPayload.parse(payload);
    byte[] tag = text.hasTag() ? text.tagBytes() : UNTAGGED.getBytes(UTF_8);
    boolean dropsLast = asAndroid && text.hasTag() && text.messageEnd() == payload.length;
    int end = Math.max(text.messageStart(), text.messageEnd() - (dropsLast ? 1 : 0));
    return new Message(text.priority(), tag, payload, text.messageStart(), end, false);
  }

  public String text() {
    return new String(bytes, start, end - start, UTF_8);
  }
}
