package org.alogfs.internal.logcat.options;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.alogfs.internal.client.ClientLibc;

/** A time zone. The local one is the C library's: Java misreads a TZ such as GMT+3 or CET-1CEST. */
public enum Zone {
  LOCAL,
  UTC;

  public static Zone of(Format format) {
    return format.has(Format.Modifier.UTC) ? UTC : LOCAL;
  }

  /** Returns the seconds east of Greenwich at this instant. */
  public int offsetAt(long epochSeconds) {
    return this == UTC ? 0 : ClientLibc.utcOffset(epochSeconds);
  }

  public static LocalDateTime toLocal(long epochSeconds, int offset) {
    return LocalDateTime.ofEpochSecond(epochSeconds + offset, 0, ZoneOffset.UTC);
  }

  public long toEpochSeconds(LocalDateTime local) {
    long asIfUtc = local.toEpochSecond(ZoneOffset.UTC);
    return asIfUtc - offsetAt(asIfUtc - offsetAt(asIfUtc));
  }
}
