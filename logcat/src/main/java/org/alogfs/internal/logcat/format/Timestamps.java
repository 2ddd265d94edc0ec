package org.alogfs.internal.logcat.format;

import java.time.LocalDateTime;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.Stamp.Kind;
import org.alogfs.internal.logcat.options.Format;
import org.alogfs.internal.logcat.options.Format.Modifier;
import org.alogfs.internal.logcat.options.Zone;
import org.alogfs.internal.text.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Prints times, with a ? for what saved text did not tell. All but the fraction is worked out once
 * for each second.
 */
final class Timestamps {
  private static final int EPOCH_WIDTH = 19;
  private static final int BOOT_WIDTH = 6;
  private static final int CLOCK_WIDTH = "MM-DD hh:mm:ss".length();
  private static final int YEAR_WIDTH = "YYYY-".length();

  private final Format format;
  private final Zone zone;
  private final @Nullable BootClock boot;
  private final int digits;
  private final int nanosPerUnit;
  private final Bytes beforeFraction = new Bytes();
  private final Bytes afterFraction = new Bytes();
  private @Nullable Stamp cached;

  Timestamps(Format format, boolean isLive) {
    this.format = format;
    zone = format.zone();
    boot = isLive && format.has(Modifier.MONOTONIC) ? new BootClock() : null;
    digits = format.has(Modifier.NSEC) ? 9 : format.has(Modifier.USEC) ? 6 : 3;
    nanosPerUnit = (int) Math.pow(10, 9 - digits);
  }

  void put(@Nullable Stamp given, Bytes out) {
    Stamp stamp = boot != null && given != null ? boot.sinceBoot(given) : given;
    if (stamp == null || !canShow(stamp)) {
      out.putUnknown(secondsWidth() + 1 + digits);
      return;
    }
    if (cached == null
        || stamp.seconds() != cached.seconds()
        || stamp.kind() != cached.kind()
        || stamp.offset() != cached.offset()) {
      cache(stamp);
    }
    out.put(beforeFraction).putNumber(stamp.nanos() / nanosPerUnit, digits, '0').put(afterFraction);
  }

  /** Without -v epoch or -v monotonic any kind is shown, even a time since the boot. */
  private boolean canShow(Stamp stamp) {
    return format.has(Modifier.MONOTONIC)
        ? stamp.kind() == Kind.SINCE_BOOT
        : !format.has(Modifier.EPOCH) || stamp.kind() == Kind.INSTANT;
  }

  private int secondsWidth() {
    if (format.has(Modifier.MONOTONIC)) {
      return BOOT_WIDTH;
    }
    int clockWidth = CLOCK_WIDTH + (format.has(Modifier.YEAR) ? YEAR_WIDTH : 0);
    return format.has(Modifier.EPOCH) ? EPOCH_WIDTH : clockWidth;
  }

  private void cache(Stamp stamp) {
    cached = stamp;
    beforeFraction.clear();
    afterFraction.clear();
    if (stamp.kind() == Kind.SINCE_BOOT) {
      beforeFraction.putNumber(stamp.seconds(), BOOT_WIDTH, ' ');
    } else if (format.has(Modifier.EPOCH)) {
      beforeFraction.putNumber(stamp.seconds(), EPOCH_WIDTH, ' ');
    } else {
      cacheClock(stamp);
    }
    beforeFraction.put('.');
  }

  private void cacheClock(Stamp stamp) {
    int offset = stamp.kind() == Kind.INSTANT ? zone.offsetAt(stamp.seconds()) : stamp.offset();
    LocalDateTime time = Zone.toLocal(stamp.seconds(), stamp.kind() == Kind.INSTANT ? offset : 0);
    Bytes out = beforeFraction;
    if (stamp.hasDate()) {
      putDate(stamp, time);
    } else {
      out.padTo(secondsWidth() - "hh:mm:ss".length());
    }
    out.putNumber(time.getHour(), 2, '0').put(':');
    out.putNumber(time.getMinute(), 2, '0').put(':');
    out.putNumber(time.getSecond(), 2, '0');
    if (!format.has(Modifier.ZONE)) {
      return;
    }
    if (stamp.kind() != Kind.INSTANT && stamp.kind() != Kind.ZONED_CLOCK) {
      afterFraction.putLatin1(" ?");
    } else {
      int minutes = Math.abs(offset) / 60;
      afterFraction.put(' ').put(offset < 0 ? '-' : '+');
      afterFraction.putNumber(minutes / 60, 2, '0').putNumber(minutes % 60, 2, '0');
    }
  }

  private void putDate(Stamp stamp, LocalDateTime time) {
    Bytes out = beforeFraction;
    if (format.has(Modifier.YEAR)) {
      (stamp.hasYear() ? out.putNumber(time.getYear(), 4, '0') : out.putUnknown(4)).put('-');
    }
    out.putNumber(time.getMonthValue(), 2, '0').put('-');
    out.putNumber(time.getDayOfMonth(), 2, '0').put(' ');
  }
}
