package org.alogfs.internal.logd;

/**
 * Works out afterwards how full a buffer between writers and us was. When a datagram was stamped,
 * the buffer held all those before it that we had not yet received.
 */
final class BufferHistory {
  /** How a datagram found the buffer. */
  enum Room {
    ENOUGH,
    /** It took the last. */
    FILLED,
    /** There was none. It has arrived all the same, so its writer has waited. */
    WAITED
  }

  /** More batches than logdw's longest queue makes. A power of two. */
  private static final int BATCHES = 64;

  private final long capacity;

  // For each of the last batches: when we asked for it, and the total before it.
  private final long[] receivedAt = new long[BATCHES];
  private final long[] totalBefore = new long[BATCHES];

  private long batches;
  private long total;

  /** The oldest batch that was still unread at the last stamp. */
  private long unread;

  BufferHistory(long capacity) {
    this.capacity = capacity;
  }

  /** Takes the next datagram. Both times are in nanoseconds since the epoch. */
  Room add(long stamp, long received, int charge) {
    if (batches == 0 || receivedAt[slot(batches - 1)] != received) {
      receivedAt[slot(batches)] = received;
      totalBefore[slot(batches++)] = total;
    }
    long held = heldAt(stamp);
    total += charge;
    return held >= capacity ? Room.WAITED : held + charge >= capacity ? Room.FILLED : Room.ENOUGH;
  }

  private long heldAt(long stamp) {
    long oldest = Math.max(0, batches - BATCHES);
    unread = Math.max(unread, oldest);
    while (unread < batches && receivedAt[slot(unread)] <= stamp) {
      unread++;
    }
    while (unread > oldest && receivedAt[slot(unread - 1)] > stamp) {
      unread--;
    }
    return unread == batches ? 0 : total - totalBefore[slot(unread)];
  }

  private static int slot(long batch) {
    return (int) batch & (BATCHES - 1);
  }
}
