package org.alogfs.internal.properties;

import static org.alogfs.internal.protocol.PropertyArea.FRONT_END;
import static org.alogfs.internal.protocol.PropertyArea.FRONT_USED_OFFSET;
import static org.alogfs.internal.protocol.PropertyArea.HEADER_SIZE;
import static org.alogfs.internal.protocol.PropertyArea.USED_OFFSET;

import java.nio.ByteBuffer;

/**
 * Hands out an area's bytes, and saves its front for what logging libraries read.
 *
 * <pre>
 * | any property | logging properties only | other properties, and what the front cannot hold |
 * 0           16 KiB                    128 KiB
 * </pre>
 *
 * So a small area has no gap, and a mount can give it in one short read. Each part is filled from
 * its start, since C readers follow only links that lead forwards.
 */
record AreaSpace(ByteBuffer area) {
  private static final int SHARED_END = 16 << 10;

  /** Returns whether a property that needs at most this many bytes may go to the shared part. */
  boolean sharesFront(int length) {
    boolean hasBack = end() > FRONT_END;
    return !hasBack || (used() <= FRONT_END && frontUsed() + length <= SHARED_END);
  }

  /** Returns an offset from the root node, or 0 if there is no room. */
  int allocate(int length, boolean inFront) {
    int padded = (length + 3) & -4;
    boolean fitsFront = inFront && frontUsed() + padded <= FRONT_END;
    int at = fitsFront ? frontUsed() : Math.max(used(), FRONT_END);
    if (at + padded > end()) {
      return 0;
    }
    area.putInt(USED_OFFSET, Math.max(used(), at + padded));
    if (inFront) {
      // After one record has missed the front, a shorter one there could need a backward link.
      area.putInt(FRONT_USED_OFFSET, Math.min(at + padded, FRONT_END));
    }
    return at;
  }

  int used() {
    return area.getInt(USED_OFFSET);
  }

  private int frontUsed() {
    return area.getInt(FRONT_USED_OFFSET);
  }

  private int end() {
    return area.capacity() - HEADER_SIZE;
  }
}
