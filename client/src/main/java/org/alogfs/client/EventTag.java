package org.alogfs.client;

import java.util.List;

/** One line of an event-log-tags file. */
public record EventTag(int number, String name, List<Field> fields) {
  /**
   * A value's description.
   *
   * @param type 1 int, 2 long, 3 string, 4 list, 5 float
   * @param unit '1' objects, '2' bytes, '3' ms, '4' allocations, '5' id, '6' percent, 's' seconds,
   *     or a space for none
   */
  public record Field(String name, int type, char unit) {}

  public EventTag {
    fields = List.copyOf(fields);
  }
}
