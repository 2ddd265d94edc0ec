package org.alogfs.internal.logcat.options;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.alogfs.internal.linux.Linux;
import org.jspecify.annotations.Nullable;

/** A time zone. The local one is the C library's: Java misreads a TZ such as GMT+3 or CET-1CEST. */
public final class Zone {
  static final Zone LOCAL = new Zone(null);

  // struct tm: nine ints, and then tm_gmtoff, a long.
  private static final int TM_BYTES = 64;
  private static final int TM_GMTOFF =
      Integer.getInteger("sun.arch.data.model", 64) == 64 ? 40 : 36;
  private static final ByteBuffer TIME_THEN_TM = Linux.allocate(Long.BYTES + TM_BYTES);

  private final @Nullable ZoneId named;

  private Zone(@Nullable ZoneId named) {
    this.named = named;
  }

  /** Takes UTC, an offset such as +0800, or a region such as Asia/Tokyo. Else returns null. */
  static @Nullable Zone named(String word) {
    if (word.equalsIgnoreCase("UTC") || word.equals("GMT")) {
      return new Zone(ZoneOffset.UTC);
    }
    try {
      boolean isZone = word.startsWith("+") || word.startsWith("-") || word.contains("/");
      return isZone ? new Zone(ZoneId.of(word)) : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Returns the seconds east of Greenwich at this instant. */
  public int offsetAt(long epochSeconds) {
    return named == null
        ? localOffsetAt(epochSeconds)
        : named.getRules().getOffset(Instant.ofEpochSecond(epochSeconds)).getTotalSeconds();
  }

  private static synchronized int localOffsetAt(long epochSeconds) {
    long time = Linux.addressOf(TIME_THEN_TM.putLong(0, epochSeconds));
    LIBC.localtime_r(time, time + Long.BYTES);
    return (int) TIME_THEN_TM.getLong(Long.BYTES + TM_GMTOFF);
  }

  public static LocalDateTime toLocal(long epochSeconds, int offset) {
    return LocalDateTime.ofEpochSecond(epochSeconds + offset, 0, ZoneOffset.UTC);
  }

  public long toEpochSeconds(LocalDateTime local) {
    long asIfUtc = local.toEpochSecond(ZoneOffset.UTC);
    return asIfUtc - offsetAt(asIfUtc - offsetAt(asIfUtc));
  }
}
