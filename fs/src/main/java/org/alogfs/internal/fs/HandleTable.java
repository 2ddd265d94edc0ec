package org.alogfs.internal.fs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.linux.Quota;
import org.jspecify.annotations.Nullable;

/** The open handles, by the number that the kernel knows them by. Thread-safe. */
final class HandleTable {
  private record Slot(Handle handle, Quota quota, Integer uid) {}

  private final List<@Nullable Slot> slots = new ArrayList<>();
  private final BitSet taken = new BitSet();

  /** Returns the new handle's number, or the quota's refusal. */
  long add(Quota quota, int uid, Supplier<Handle> opener) {
    int refusal = quota.take(uid);
    if (refusal < 0) {
      return refusal;
    }
    try {
      return insert(new Slot(opener.get(), quota, uid));
    } catch (RuntimeException | Error e) {
      quota.giveBack(uid);
      throw e;
    }
  }

  /**
   * Puts back a handle that an earlier JVM opened. It is counted, but the quota cannot refuse it.
   */
  synchronized void restore(long number, Quota quota, int uid, Handle handle) {
    quota.takeAnyway(uid);
    put((int) number, new Slot(handle, quota, uid));
  }

  private synchronized int insert(Slot slot) {
    int number = taken.nextClearBit(0);
    put(number, slot);
    return number;
  }

  private void put(int number, Slot slot) {
    while (slots.size() <= number) {
      slots.add(null);
    }
    slots.set(number, slot);
    taken.set(number);
  }

  synchronized boolean has(long number) {
    return taken.get((int) number);
  }

  synchronized Handle get(long number) {
    return slot(number).handle();
  }

  /** The caller closes it, so that our lock is never held while that of the logs is taken. */
  synchronized Handle remove(long number) {
    Slot slot = slot(number);
    slots.set((int) number, null);
    taken.clear((int) number);
    slot.quota().giveBack(slot.uid());
    return slot.handle();
  }

  synchronized List<LogHandle> readersOf(Log log) {
    List<LogHandle> readers = new ArrayList<>();
    for (Slot slot : slots) {
      if (slot != null && slot.handle() instanceof LogHandle handle && handle.isReaderOf(log)) {
        readers.add(handle);
      }
    }
    return readers;
  }

  private Slot slot(long number) {
    Slot slot = slots.get((int) number);
    if (slot == null) {
      throw new IllegalStateException("no handle " + number);
    }
    return slot;
  }
}
