package org.alogfs.internal.logcat.options;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a length of time, such as 90s, 5m, 1.5h or 1d12h. */
public final class Durations {
  private static final String PART = "(\\d{1,9}(?:\\.\\d{1,9})?)([smhd])";
  private static final String UNITS = "smhd";
  private static final int[] UNIT_SECONDS = {1, 60, 3600, 86_400};

  private Durations() {}

  /** Returns null for null, and for any other kind of text. */
  public static @Nullable Duration parse(@Nullable String text) {
    if (text == null || !text.strip().matches("(" + PART + "){1,4}")) {
      return null;
    }
    BigDecimal seconds = BigDecimal.ZERO;
    for (Matcher part = Pattern.compile(PART).matcher(text); part.find(); ) {
      BigDecimal unit = BigDecimal.valueOf(UNIT_SECONDS[UNITS.indexOf(part.group(2))]);
      seconds = seconds.add(new BigDecimal(part.group(1)).multiply(unit));
    }
    long nanos = seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue();
    return Duration.ofSeconds(seconds.longValue(), nanos);
  }
}
