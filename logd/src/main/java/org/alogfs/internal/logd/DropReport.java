package org.alogfs.internal.logd;

import java.nio.ByteBuffer;

/** The event in which Android's liblog says how many entries it has dropped since its last. */
public final class DropReport {
  private static final int TAG = 1006;
  private static final byte INT_TYPE = 0;

  // After the tag.
  private static final int TYPE_OFFSET = Integer.BYTES;
  private static final int COUNT_OFFSET = TYPE_OFFSET + 1;

  private DropReport() {}

  static void put(ByteBuffer event, int count) {
    event.putInt(TAG).put(INT_TYPE).putInt(count);
  }

  /** Looks at the remaining bytes of a little-endian buffer. Returns 0 for any other event. */
  public static int count(ByteBuffer event) {
    int at = event.position();
    boolean isReport =
        event.remaining() >= COUNT_OFFSET + Integer.BYTES
            && event.getInt(at) == TAG
            && event.get(at + TYPE_OFFSET) == INT_TYPE;
    return isReport ? Math.max(0, event.getInt(at + COUNT_OFFSET)) : 0;
  }
}
