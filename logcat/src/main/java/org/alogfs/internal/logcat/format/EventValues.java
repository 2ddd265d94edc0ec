package org.alogfs.internal.logcat.format;

import static org.alogfs.internal.entry.Stamp.DAY_SECONDS;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** One value of an event as Android prints it, in the unit that a tags file gives it. */
final class EventValues {
  private static final String SIZE_PREFIXES = "KMGT";

  private EventValues() {}

  /** Returns the number by which a tags file names the value's type. */
  static int typeOf(Object value) {
    if (value instanceof Integer) {
      return 1;
    }
    return value instanceof Long ? 2 : value instanceof String ? 3 : 5;
  }

  /** The unit is that of {@link org.alogfs.client.EventTag.Field}. Counts and ids show none. */
  static String text(Object value, char unit) {
    if (value instanceof Float number) {
      return asPrintfDoes(number) + symbol(unit);
    }
    if (!(value instanceof Number number)) {
      return value.toString();
    }
    long whole = number.longValue();
    if (unit == '2' && whole != 0 && whole % 1024 == 0) {
      return size(whole);
    }
    if (unit == '3' && whole / 1000 != 0) {
      return BigDecimal.valueOf(whole, 3).stripTrailingZeros().toPlainString() + "s";
    }
    return unit == 's' && (whole < 0 || whole >= 60) ? clock(whole) : whole + symbol(unit);
  }

  private static String symbol(char unit) {
    return switch (unit) {
      case '2' -> "B";
      case '3' -> "ms";
      case '6' -> "%";
      case 's' -> "s";
      default -> "";
    };
  }

  /** Uses the largest prefix that leaves the number whole. */
  private static String size(long bytes) {
    int power = Math.min(Long.numberOfTrailingZeros(bytes) / 10, SIZE_PREFIXES.length());
    return (bytes >> (10 * power)) + SIZE_PREFIXES.substring(power - 1, power) + "B";
  }

  /** Returns 1:01, 1:01:01 or 1d 1:01:01. The seconds are unsigned. */
  private static String clock(long seconds) {
    long days = Long.divideUnsigned(seconds, DAY_SECONDS);
    long rest = Long.remainderUnsigned(seconds, DAY_SECONDS);
    if (days == 0 && rest < 3600) {
      return rest / 60 + colonAndTwoDigits(rest % 60);
    }
    String time = rest / 3600 + colonAndTwoDigits(rest / 60 % 60) + colonAndTwoDigits(rest % 60);
    return days == 0 ? time : days + "d " + time;
  }

  private static String colonAndTwoDigits(long number) {
    return (number < 10 ? ":0" : ":") + number;
  }

  /** C's %f, which unlike Java's rounds the exact binary value. */
  private static String asPrintfDoes(float number) {
    String sign = Float.floatToRawIntBits(number) < 0 ? "-" : "";
    if (!Float.isFinite(number)) {
      return sign + (Float.isNaN(number) ? "nan" : "inf");
    }
    BigDecimal exact = new BigDecimal(Math.abs(number));
    return sign + exact.setScale(6, RoundingMode.HALF_EVEN).toPlainString();
  }
}
