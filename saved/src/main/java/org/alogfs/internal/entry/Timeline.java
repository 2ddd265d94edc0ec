package org.alogfs.internal.entry;

import static org.alogfs.internal.entry.Stamp.DAY_SECONDS;
import static org.alogfs.internal.entry.Stamp.YEAR_SECONDS;

import java.time.LocalDate;

/**
 * Keeps the order of times that have no year, in a log that runs from one year into the next. Give
 * it the times in the order of the file. Not thread-safe.
 */
public final class Timeline {
  private static final long FEBRUARY = startOf(2);
  private static final long NOVEMBER = startOf(11);
  private static final long DECEMBER = startOf(12);

  private long last = startOf(7);
  private int years;

  private static long startOf(int month) {
    return LocalDate.of(Stamp.ANY_YEAR, month, 1).toEpochDay() * DAY_SECONDS;
  }

  /** Returns the stamp's seconds; if it has no year, with the New Years since the first added. */
  public long secondsOf(Stamp stamp) {
    if (stamp.hasYear() || !stamp.hasDate()) {
      return stamp.seconds();
    }
    long clock = stamp.seconds();
    // A bugreport's next section starts in the old year again.
    years += years > 0 && isNewYear(clock, last) ? -1 : yearsBetween(last, clock);
    last = clock;
    return inYear(clock, years);
  }

  /**
   * Returns 1 if the second reading is likely to be of the year after the first's, -1 if of the
   * year before, and else 0. Both are in {@link Stamp#ANY_YEAR}. Only January goes back, and only
   * to December, since a device's clock jumps from 1 January to any month when it is set.
   */
  public static int yearsBetween(long from, long to) {
    return isNewYear(from, to) ? 1 : from < FEBRUARY && to >= DECEMBER ? -1 : 0;
  }

  /** Returns what {@link #secondsOf} gives for a reading this many years after the first. */
  public static long inYear(long clock, int years) {
    return clock + years * YEAR_SECONDS;
  }

  private static boolean isNewYear(long from, long to) {
    return from >= NOVEMBER && to < from - YEAR_SECONDS / 2;
  }
}
