package org.alogfs.internal.logcat.format;

import java.time.LocalDateTime;
import org.alogfs.client.LogEntry;
import org.alogfs.internal.logcat.options.Format;
import org.alogfs.internal.logcat.options.Format.Modifier;
import org.alogfs.internal.logcat.options.Zone;
import org.alogfs.internal.text.Bytes;

/** Prints times. All but the fraction is worked out once for each second. */
final class Timestamps {
  private static final int EPOCH_WIDTH = 19;

  private final Format format;
  private final Zone zone;
  private final int digits;
  private final int nanosPerUnit;
  private final Bytes beforeFraction = new Bytes();
  private final Bytes afterFraction = new Bytes();
  private long cachedSecond = -1;

  Timestamps(Format format) {
    this.format = format;
    zone = Zone.of(format);
    digits = format.has(Modifier.NSEC) ? 9 : format.has(Modifier.USEC) ? 6 : 3;
    nanosPerUnit = (int) Math.pow(10, 9 - digits);
  }

  void put(LogEntry entry, Bytes out) {
    if (entry.seconds() != cachedSecond) {
      cache(entry.seconds());
    }
    out.put(beforeFraction).putNumber(entry.nanos() / nanosPerUnit, digits, '0').put(afterFraction);
  }

  private void cache(long second) {
    cachedSecond = second;
    Bytes out = beforeFraction.clear();
    if (format.has(Modifier.EPOCH)) {
      out.putNumber(second, EPOCH_WIDTH, ' ').put('.');
      return;
    }
    int offset = zone.offsetAt(second);
    LocalDateTime time = Zone.toLocal(second, offset);
    if (format.has(Modifier.YEAR)) {
      out.putNumber(time.getYear(), 4, '0').put('-');
    }
    out.putNumber(time.getMonthValue(), 2, '0').put('-');
    out.putNumber(time.getDayOfMonth(), 2, '0').put(' ');
    out.putNumber(time.getHour(), 2, '0').put(':');
    out.putNumber(time.getMinute(), 2, '0').put(':');
    out.putNumber(time.getSecond(), 2, '0').put('.');
    // On Android, naming a zone also prints it.
    if (format.has(Modifier.ZONE) || zone == Zone.UTC) {
      int minutes = Math.abs(offset) / 60;
      afterFraction.clear().put(' ').put(offset < 0 ? '-' : '+');
      afterFraction.putNumber(minutes / 60, 2, '0').putNumber(minutes % 60, 2, '0');
    }
  }
}
