package org.alogfs.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.driver.EntryLayout.MAX_PAYLOAD;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The payload of a text log: a priority byte, the tag, NUL, the message, NUL. The driver does not
 * enforce that, so any bytes parse: without a tag, they are all message.
 */
public final class TextPayload {
  private static final int FRAMING_BYTES = 3;
  private static final int MAX_TAG_BYTES = MAX_PAYLOAD / 2;

  private final byte[] payload;
  private final boolean tagged;
  private final int messageStart;
  private final int messageEnd;

  private TextPayload(byte[] payload, boolean tagged, int messageStart, int messageEnd) {
    this.payload = payload;
    this.tagged = tagged;
    this.messageStart = messageStart;
    this.messageEnd = messageEnd;
  }

  /** Returns a view of the array, which must not change while the view is in use. */
  public static TextPayload parse(byte[] payload) {
    int length = payload.length;
    boolean hasPriority = hasPriority(payload);
    int tagEnd = nulOrEnd(payload, 1);
    // A NUL that only ends a plain C string does not make that string a tag.
    if (tagEnd < length - (hasPriority ? 0 : 1)) {
      return new TextPayload(payload, true, tagEnd + 1, nulOrEnd(payload, tagEnd + 1));
    }
    return new TextPayload(payload, false, hasPriority ? 1 : 0, Math.min(tagEnd, length));
  }

  /**
   * Returns the payloads that carry a message whole. It is split after a line's end where it can
   * be, else between characters. A NUL, which would end the text early, becomes U+2400.
   */
  public static List<byte[]> encode(int priority, String tag, String message) {
    return encode(priority, tag, message, MAX_PAYLOAD);
  }

  static List<byte[]> encode(int priority, String tag, String message, int maxPayload) {
    byte[] tagBytes = bytesOf(tag);
    int tagLength = Utf8.boundary(tagBytes, MAX_TAG_BYTES);
    byte[] text = bytesOf(message);
    List<byte[]> payloads = new ArrayList<>(1);
    int start = 0;
    do {
      int end = pieceEnd(text, start, maxPayload - FRAMING_BYTES - tagLength);
      ByteBuffer payload = ByteBuffer.allocate(FRAMING_BYTES + tagLength + end - start);
      payload.put((byte) priority).put(tagBytes, 0, tagLength).put((byte) 0);
      payloads.add(payload.put(text, start, end - start).array());
      start = end;
    } while (start < text.length);
    return payloads;
  }

  /** Returns the priority byte, or INFO if there is none. */
  public int priority() {
    return tagged || hasPriority(payload) ? payload[0] & 0xff : Priority.INFO;
  }

  /** Returns false for bytes that do not follow the format, as from {@code echo hello > main}. */
  public boolean hasTag() {
    return tagged;
  }

  public byte[] tagBytes() {
    return tagged ? Arrays.copyOfRange(payload, 1, messageStart - 1) : new byte[0];
  }

  /** Returns where in the payload the message starts. */
  public int messageStart() {
    return messageStart;
  }

  /** Returns where it ends: at its NUL, or with the payload if the driver cut that off. */
  public int messageEnd() {
    return messageEnd;
  }

  public String tag() {
    return new String(tagBytes(), UTF_8);
  }

  public String message() {
    return new String(payload, messageStart, messageEnd - messageStart, UTF_8);
  }

  private static boolean hasPriority(byte[] payload) {
    return payload.length > 0 && (payload[0] & 0xff) <= Priority.SILENT;
  }

  private static int nulOrEnd(byte[] payload, int from) {
    for (int i = from; i < payload.length; i++) {
      if (payload[i] == 0) {
        return i;
      }
    }
    return payload.length;
  }

  private static byte[] bytesOf(String text) {
    return text.replace('\0', '␀').getBytes(UTF_8);
  }

  private static int pieceEnd(byte[] text, int start, int room) {
    if (text.length - start > room) {
      for (int end = start + room; end > start; end--) {
        if (text[end - 1] == '\n') {
          return end;
        }
      }
    }
    return Utf8.boundary(text, start + room);
  }
}
