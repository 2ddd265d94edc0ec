package org.alogfs.internal.handover;

import java.util.ArrayList;
import java.util.List;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedState;
import org.alogfs.internal.shared.SharedText;

/** Named texts in the shared state: what the first JVM found out or decided while it started. */
final class SavedValues {
  private static final String BETWEEN = "\0";

  private final SharedText cell;

  /** Names and values in turn. */
  private final List<String> all = new ArrayList<>();

  SavedValues(SharedState state) {
    cell = state.text(Layout.SAVED_VALUES);
    if (!cell.get().isEmpty()) {
      all.addAll(List.of(cell.get().split(BETWEEN, -1)));
    }
  }

  void add(String name, String value) {
    all.addAll(List.of(name, value));
    cell.set(String.join(BETWEEN, all));
  }

  /** Returns the values in the order in which they were added. */
  List<String> named(String name) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < all.size(); i += 2) {
      if (all.get(i).equals(name)) {
        values.add(all.get(i + 1));
      }
    }
    return values;
  }
}
