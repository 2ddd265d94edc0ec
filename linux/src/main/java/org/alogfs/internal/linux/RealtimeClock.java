package org.alogfs.internal.linux;

import java.nio.ByteBuffer;

/** The time of day without the allocation of an Instant. Not thread-safe: one for each log. */
public final class RealtimeClock {
  private static final int CLOCK_REALTIME = 0;

  private final ByteBuffer timespec = Linux.allocate(2 * Long.BYTES);
  private final long address = Linux.addressOf(timespec);

  public long epochNanos() {
    Linux.LIBC.clock_gettime(CLOCK_REALTIME, address);
    return timespec.getLong(0) * 1_000_000_000L + timespec.getLong(Long.BYTES);
  }
}
