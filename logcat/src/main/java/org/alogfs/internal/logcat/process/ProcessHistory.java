package org.alogfs.internal.logcat.process;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.alogfs.internal.entry.ProcessName;
import org.alogfs.internal.saved.ProcessTable;
import org.jspecify.annotations.Nullable;

/** The starts and deaths of processes, by which a pid has one name after another. */
final class ProcessHistory {
  /** When there are more, the one that was learnt first is forgotten. */
  private static final int MAX_CHANGES = 1 << 15;

  /** The same for one pid, which keeps the work on its list small. */
  private static final int MAX_CHANGES_OF_PID = 256;

  private record Change(long key, Place place, ProcessEvent event) {}

  private final Map<Long, List<Change>> byProcess = new HashMap<>();
  private final Queue<Change> learnt = new ArrayDeque<>();
  private boolean isFull;

  /** Returns whether to learn more may mean to forget something. */
  boolean isFull() {
    return isFull;
  }

  /** A pid means something only within a boot, which is any number that tells it from others. */
  @SuppressWarnings("ReferenceEquality") // A record's equals is slow to start.
  void add(int boot, Place place, ProcessEvent event) {
    if (learnt.size() == MAX_CHANGES) {
      Change oldest = learnt.remove();
      byProcess.computeIfPresent(
          oldest.key(),
          (key, changes) -> {
            changes.removeIf(change -> change == oldest);
            return changes.isEmpty() ? null : changes;
          });
    }
    Change change = new Change(keyOf(boot, event.pid()), place, event);
    List<Change> changes = byProcess.computeIfAbsent(change.key(), key -> new ArrayList<>(2));
    if (changes.size() == MAX_CHANGES_OF_PID) {
      changes.remove(0);
    }
    changes.add(countBefore(changes, place), change);
    learnt.add(change);
    isFull |= learnt.size() == MAX_CHANGES || changes.size() == MAX_CHANGES_OF_PID;
  }

  /** Takes the processes that were running in the end, if those are known. */
  @Nullable ProcessName nameAt(int boot, int pid, Place place, @Nullable ProcessTable inTheEnd) {
    List<Change> changes = byProcess.getOrDefault(keyOf(boot, pid), List.of());
    int before = countBefore(changes, place);
    ProcessEvent last = before == 0 ? null : changes.get(before - 1).event();
    if (last != null && last.isStart()) {
      return last.name();
    }
    if (before == changes.size()) {
      return inTheEnd == null ? null : inTheEnd.nameOf(pid);
    }
    // A death names the process that had the pid until then. A start says nothing of that one.
    ProcessEvent next = changes.get(before).event();
    return next.isStart() ? null : next.name();
  }

  /** At the same time, a start is before an entry and a death after it. */
  private static int countBefore(List<Change> changes, Place place) {
    int low = 0;
    for (int high = changes.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      Change change = changes.get(middle);
      int order = change.place().compare(place);
      if (order < 0 || (order == 0 && change.event().isStart())) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static long keyOf(int boot, int pid) {
    return (long) boot << 32 | Integer.toUnsignedLong(pid);
  }
}
