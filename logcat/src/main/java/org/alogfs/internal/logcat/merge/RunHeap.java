package org.alogfs.internal.logcat.merge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.jspecify.annotations.Nullable;

/** Runs, with the earliest first. A PriorityQueue would have to take it out and put it back. */
final class RunHeap {
  private Run[] heap = {};
  private int size;

  /** A sorted array is a heap. */
  void addAll(List<Run> more) {
    List<Run> all = new ArrayList<>(Arrays.asList(heap).subList(0, size));
    all.addAll(more);
    Collections.sort(all);
    heap = all.toArray(new Run[0]);
    size = heap.length;
  }

  @Nullable SourceEntry firstEntry() {
    return size == 0 ? null : heap[0].head();
  }

  /** Moves the first run on to its next entry, and so to its new place. */
  void advanceFirst() {
    if (size == 0) {
      return;
    }
    Run moved = heap[0].advance() ? heap[0] : heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && heap[child + 1].compareTo(heap[child]) < 0 ? 1 : 0;
      if (moved.compareTo(heap[child]) < 0) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moved;
  }
}
