package org.alogfs.internal.logcat.filter;

import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;

/** A field that a filter needs and saved text may lack. Entries without it are counted. */
final class NeededField {
  private final String field;
  private final String option;
  private boolean seen;
  private long lacking;

  NeededField(String field, String option) {
    this.field = field;
    this.option = option;
  }

  /** Notes whether an entry has the field, and returns that. */
  boolean isIn(boolean present) {
    seen |= present;
    lacking += present ? 0 : 1;
    return present;
  }

  void report() {
    if (lacking > 0 && !seen) {
      throw Failure.of(
          (option + " needs entries that carry " + field + ", and these do not. Drop it, or save")
              + " the log in a layout that has one.");
    }
    if (lacking > 0) {
      Warning.print(option + " left out the entries without " + field + ": " + lacking);
    }
  }
}
