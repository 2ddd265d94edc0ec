package org.alogfs.internal.direct;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedLongs;
import org.alogfs.internal.shared.SharedState;

/**
 * Copies of the requests that wait for their answer, kept in the shared state for the next JVM. The
 * inbox cannot serve for that, since each new request overwrites it.
 */
final class HeldRequests {
  private final ByteBuffer memory;
  private final SharedLongs fields;
  private final SharedLongs step;
  private final BitSet taken = new BitSet();

  HeldRequests(SharedState state) {
    memory = state.bytes(Layout.HELD);
    fields = new SharedLongs(memory);
    step = state.fields(Layout.STEP);
  }

  /** Returns its place, or -1 if there is none. */
  int hold(Request request) {
    int place = taken.nextClearBit(0);
    if (place == Layout.Held.COUNT) {
      return -1;
    }
    taken.set(place);
    step.put(Layout.Step.HELD_USED, Math.max(place + 1, step.get(Layout.Step.HELD_USED)));
    request.copyTo(bytesAt(place));
    return place;
  }

  /** Call after the request has been answered. */
  void release(int place) {
    fields.publish(place * Layout.Held.BYTES + Wire.InHeader.UNIQUE, 0);
    taken.clear(place);
  }

  /** Returns the places that an earlier JVM left taken, oldest request first. */
  List<Integer> inherit() {
    List<Integer> places = new ArrayList<>();
    for (int place = 0; place < step.get(Layout.Step.HELD_USED); place++) {
      if (uniqueAt(place) != 0) {
        taken.set(place);
        places.add(place);
      }
    }
    places.sort(Comparator.comparingLong(this::uniqueAt));
    return places;
  }

  long uniqueAt(int place) {
    return fields.get(place * Layout.Held.BYTES + Wire.InHeader.UNIQUE);
  }

  ByteBuffer bytesAt(int place) {
    return memory
        .slice(place * Layout.Held.BYTES, Layout.Held.BYTES)
        .order(ByteOrder.nativeOrder());
  }
}
