package org.alogfs.internal.core;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Entries and bytes for each of some ids, such as uids. Adding allocates only to grow. Writers
 * choose the ids, so there is a limit, past which new ones are not counted.
 */
public final class Tallies {
  private static final int MOST_IDS = 4096;

  // The ids are sorted, and the other two are in step with them.
  private int[] ids = new int[8];
  private long[] entries = new long[8];
  private long[] bytes = new long[8];
  private int count;

  public void add(int id, long moreEntries, long moreBytes) {
    int at = Arrays.binarySearch(ids, 0, count, id);
    if (at < 0) {
      if (count == MOST_IDS) {
        return;
      }
      at = -at - 1;
      insert(at, id);
    }
    entries[at] += moreEntries;
    bytes[at] += moreBytes;
  }

  void addAll(Tallies other) {
    for (int i = 0; i < other.count; i++) {
      add(other.ids[i], other.entries[i], other.bytes[i]);
    }
  }

  public int count() {
    return count;
  }

  public long entries(int id) {
    int at = Arrays.binarySearch(ids, 0, count, id);
    return at < 0 ? 0 : entries[at];
  }

  public long bytes(int id) {
    int at = Arrays.binarySearch(ids, 0, count, id);
    return at < 0 ? 0 : bytes[at];
  }

  public IntStream ids() {
    return Arrays.stream(ids, 0, count);
  }

  /** Returns the id with the most bytes. There must be one. */
  int largest() {
    int best = 0;
    for (int i = 1; i < count; i++) {
      best = bytes[i] > bytes[best] ? i : best;
    }
    return ids[best];
  }

  private void insert(int at, int id) {
    if (count == ids.length) {
      ids = Arrays.copyOf(ids, 2 * count);
      entries = Arrays.copyOf(entries, 2 * count);
      bytes = Arrays.copyOf(bytes, 2 * count);
    }
    System.arraycopy(ids, at, ids, at + 1, count - at);
    System.arraycopy(entries, at, entries, at + 1, count - at);
    System.arraycopy(bytes, at, bytes, at + 1, count - at);
    ids[at] = id;
    entries[at] = 0;
    bytes[at] = 0;
    count++;
  }
}
