package org.alogfs.internal.logcat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.alogfs.internal.client.ClientLibc;

/** A time zone. The local one is the C library's: Java misreads a TZ such as GMT+3 or CET-1CEST. */
enum Zone {
  LOCAL,
  UTC;

  // struct tm: nine ints, and then tm_gmtoff, a long.
  private static final int TM_BYTES = 64;
  private static final int TM_GMTOFF = 40;

  static Zone of(Format format) {
    return format.has(Format.Modifier.UTC) ? UTC : LOCAL;
  }

  /** Returns the seconds east of Greenwich at this instant. */
  int offsetAt(long epochSeconds) {
    if (this == UTC) {
      return 0;
    }
    ByteBuffer time = ByteBuffer.allocate(TM_BYTES).order(ByteOrder.nativeOrder());
    ClientLibc.LIBC.localtime_r(new long[] {epochSeconds}, time);
    return (int) time.getLong(TM_GMTOFF);
  }

  static LocalDateTime toLocal(long epochSeconds, int offset) {
    return LocalDateTime.ofEpochSecond(epochSeconds + offset, 0, ZoneOffset.UTC);
  }

  long toEpochSeconds(LocalDateTime local) {
    long asIfUtc = local.toEpochSecond(ZoneOffset.UTC);
    return asIfUtc - offsetAt(asIfUtc - offsetAt(asIfUtc));
  }
}
