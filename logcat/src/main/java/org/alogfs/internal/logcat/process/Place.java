package org.alogfs.internal.logcat.process;

import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * Where an entry stands among all that is read. Each count is from the start of its input, so that
 * a second reading gives the same place.
 */
record Place(int input, int section, long index, @Nullable Stamp stamp) {
  /**
   * Returns a negative number if this is before the other, and 0 if they are at the same time. A
   * clock may be set back, so within a section the order of the entries is surer than their times.
   */
  int compare(Place other) {
    Stamp theirs = other.stamp;
    boolean inOneSection = input == other.input && section == other.section;
    if (inOneSection || stamp == null || theirs == null || stamp.kind() != theirs.kind()) {
      return input != other.input ? input - other.input : Long.compare(index, other.index);
    }
    int years =
        stamp.hasDate() && !stamp.hasYear()
            ? Timeline.yearsBetween(stamp.seconds(), theirs.seconds())
            : 0;
    int order = Long.compare(stamp.seconds(), Timeline.inYear(theirs.seconds(), years));
    return order != 0 ? order : Integer.compare(stamp.nanos(), theirs.nanos());
  }
}
