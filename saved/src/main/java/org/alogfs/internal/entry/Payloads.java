package org.alogfs.internal.entry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.alogfs.client.EventPayload;
import org.alogfs.client.MalformedEventException;
import org.alogfs.client.Priority;
import org.alogfs.client.TextPayload;
import org.alogfs.internal.protocol.DatagramLayout;

/** Tells text from events, where nothing else does. */
public final class Payloads {
  private static final int LAST_VALUE_TYPE = 4;

  private Payloads() {}

  /** Returns whether this is a priority, a plain tag and a message, whole or cut at the limit. */
  public static boolean isText(byte[] payload) {
    TextPayload text = TextPayload.parse(payload);
    if (!text.hasTag() || payload[0] < Priority.VERBOSE || payload[0] > Priority.SILENT) {
      return false;
    }
    for (byte inTag : text.tagBytes()) {
      if (inTag >= 0 && inTag < ' ') {
        return false;
      }
    }
    return text.messageEnd() == payload.length - 1
        || (text.messageEnd() == payload.length
            && payload.length >= DatagramLayout.ANDROID_MAX_PAYLOAD);
  }

  /** Returns whether this is exactly one event. A short text can be that too, and stays text. */
  public static boolean isEvent(byte[] payload) {
    if (payload.length <= Integer.BYTES || payload[Integer.BYTES] > LAST_VALUE_TYPE) {
      return false;
    }
    try {
      return !isText(payload) && EventPayload.decode(payload, ISO_8859_1).strayBytes() == 0;
    } catch (MalformedEventException e) {
      return false;
    }
  }
}
