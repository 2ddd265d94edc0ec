package org.alogfs.internal.alogfs.serve;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.driver.Ring;
import org.alogfs.internal.alogfs.options.UsageError;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.store.Store;

/** Turns --log and --size into the logs to make. Bad input is a UsageError. */
public final class RingSizes {
  private static final int MAX_LOGS = 64;
  private static final int DEFAULT_SIZE = 64 << 10;
  private static final int LARGER_DEFAULT_SIZE = 256 << 10;
  private static final String UNITS = "KMGT";
  private static final Pattern SIZE =
      Pattern.compile("(\\d{1,30}(?:\\.\\d{1,30})?) ?(?:([KMGT])I?)?B?");
  private static final Pattern NAME =
      Pattern.compile("\\w[\\w.-]{0," + (Device.MAX_NAME_LENGTH - 1) + "}");

  private RingSizes() {}

  /** A size for one log wins over a size for all, whichever comes first. */
  static Map<String, Integer> of(
      boolean hasNodes, boolean hasSockets, List<String> extraLogs, List<String> sizeOptions) {
    // The driver's sizes where there are nodes, and logd's where there are none.
    int usual = hasNodes ? DEFAULT_SIZE : LARGER_DEFAULT_SIZE;
    Map<String, Integer> sizes = new LinkedHashMap<>();
    for (String name : List.of("main", "system", "radio", "events")) {
      sizes.put(name, name.equals("events") ? LARGER_DEFAULT_SIZE : usual);
    }
    for (String name : extraLogs) {
      sizes.putIfAbsent(checkName(name), usual);
    }
    if (sizes.size() > MAX_LOGS) {
      throw new UsageError("a mount has at most " + MAX_LOGS + " logs. Drop a --log.");
    }
    if (hasSockets) {
      sizes.putIfAbsent("crash", usual);
      for (String name : LogIds.WITHOUT_NODE) {
        sizes.put(name + Store.SOCKETS_ONLY, LARGER_DEFAULT_SIZE);
      }
    }
    Map<String, Integer> named = new LinkedHashMap<>();
    for (String option : sizeOptions) {
      int equals = option.indexOf('=');
      int size = parse(option.substring(equals + 1));
      if (equals < 0) {
        sizes.replaceAll((name, old) -> size);
      } else {
        named.put(checkKnown(option.substring(0, equals), sizes), size);
      }
    }
    sizes.replaceAll((key, size) -> named.getOrDefault(Store.logName(key), size));
    return sizes;
  }

  static int parse(String text) {
    Matcher match = SIZE.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!match.matches()) {
      throw new UsageError("'" + text + "' is not a size. Write it as 64K, 1m, 256KiB or 65536.");
    }
    int power = match.group(2) == null ? 0 : 1 + UNITS.indexOf(match.group(2));
    BigDecimal bytes =
        new BigDecimal(match.group(1)).multiply(BigDecimal.valueOf(1L << (10 * power)));
    int above = Ring.MIN_SIZE;
    while (above < Ring.MAX_SIZE && bytes.compareTo(BigDecimal.valueOf(above)) > 0) {
      above *= 2;
    }
    int order = bytes.compareTo(BigDecimal.valueOf(above));
    if (order == 0) {
      return above;
    }
    throw new UsageError(
        "the size '"
            + text
            + "' is not a power of two from 16K to 1G. The nearest valid "
            + (order > 0 || above == Ring.MIN_SIZE
                ? "size is " + format(above)
                : "sizes are " + format(above / 2) + " and " + format(above))
            + ".");
  }

  /** Writes a valid size as --size takes it. */
  public static String format(int size) {
    int power = Integer.numberOfTrailingZeros(size) / 10;
    return (size >> (10 * power)) + UNITS.substring(power - 1, power);
  }

  private static String checkName(String name) {
    if (name.equals("all")) {
      throw new UsageError("to logcat 'all' means every log. Choose another name.");
    }
    if (!NAME.matcher(name).matches()) {
      throw new UsageError(
          "'%s' cannot name a log. Use up to %d letters, digits and _, with . and - after the first."
              .formatted(name, Device.MAX_NAME_LENGTH));
    }
    return name;
  }

  private static String checkKnown(String name, Map<String, Integer> sizes) {
    List<String> names = sizes.keySet().stream().map(Store::logName).toList();
    if (!names.contains(name)) {
      throw new UsageError(
          "--size names the log '%s', but the logs are %s. Add it with --log."
              .formatted(name, String.join(", ", names)));
    }
    return name;
  }
}
