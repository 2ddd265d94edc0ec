package org.alogfs.internal.entry;

/**
 * A time, as far as it is known.
 *
 * @param seconds since the epoch or the boot; for a clock's reading, as if that were UTC
 * @param offset the zone's seconds east of Greenwich, for {@link Kind#ZONED_CLOCK}
 */
public record Stamp(Kind kind, long seconds, int nanos, int offset) {
  /** A reading with no year is kept in this one, which has a 29 February. */
  public static final int ANY_YEAR = 2000;

  public static final long DAY_SECONDS = 86_400;

  /** The length of {@link #ANY_YEAR}. */
  public static final long YEAR_SECONDS = 366 * DAY_SECONDS;

  /** What the time was given as. */
  public enum Kind {
    INSTANT,
    /** Month, day and time of day. */
    CLOCK,
    /** Those and the year. */
    DATED_CLOCK,
    /** Those and the zone. */
    ZONED_CLOCK,
    SINCE_BOOT,
    /** A clock's reading with no date. Its seconds count from midnight. */
    TIME_OF_DAY
  }

  public static Stamp instant(long seconds, int nanos) {
    return new Stamp(Kind.INSTANT, seconds, nanos, 0);
  }

  public boolean hasYear() {
    return kind == Kind.INSTANT || kind == Kind.DATED_CLOCK;
  }

  public boolean hasDate() {
    return kind != Kind.SINCE_BOOT && kind != Kind.TIME_OF_DAY;
  }
}
