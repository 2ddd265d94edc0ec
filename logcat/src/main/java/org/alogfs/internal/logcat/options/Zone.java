package org.alogfs.internal.logcat.options;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.alogfs.internal.client.NativeIo;
import org.jspecify.annotations.Nullable;

/** A time zone. The local one is the C library's: Java misreads a TZ such as GMT+3 or CET-1CEST. */
public final class Zone {
  static final Zone LOCAL = new Zone(null);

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
        ? NativeIo.utcOffset(epochSeconds)
        : named.getRules().getOffset(Instant.ofEpochSecond(epochSeconds)).getTotalSeconds();
  }

  public static LocalDateTime toLocal(long epochSeconds, int offset) {
    return LocalDateTime.ofEpochSecond(epochSeconds + offset, 0, ZoneOffset.UTC);
  }

  public long toEpochSeconds(LocalDateTime local) {
    long asIfUtc = local.toEpochSecond(ZoneOffset.UTC);
    return asIfUtc - offsetAt(asIfUtc - offsetAt(asIfUtc));
  }
}
