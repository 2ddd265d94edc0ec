package org.alogfs.internal.logcat.options;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.StringTokenizer;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.jspecify.annotations.Nullable;

/** What -v selects: one layout, and any modifiers. */
public final class Format {
  public enum Layout {
    BRIEF,
    PROCESS,
    TAG,
    THREAD,
    RAW,
    TIME,
    THREADTIME,
    LONG,
    JSON
  }

  public enum Modifier {
    COLOR,
    USEC,
    NSEC,
    EPOCH,
    YEAR,
    ZONE,
    MONOTONIC,
    UID,
    PRINTABLE,
    DESCRIPTIVE,
    PROCESS_NAME
  }

  private static final Set<Modifier> OF_TIME = EnumSet.range(Modifier.USEC, Modifier.MONOTONIC);

  Dialect dialect = Dialect.ANDROID_4;
  private int zoneWords;
  private @Nullable Layout layout;
  private Zone zone = Zone.LOCAL;
  private final Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);

  public Layout layout() {
    if (layout != null) {
      return layout;
    }
    return Collections.disjoint(modifiers, OF_TIME) ? dialect.defaultLayout : Layout.THREADTIME;
  }

  public Zone zone() {
    return zone;
  }

  public boolean has(Modifier modifier) {
    boolean isToggledOff =
        modifier == Modifier.ZONE && dialect.zoneWordToggles && zoneWords % 2 == 0;
    return modifiers.contains(modifier) && !isToggledOff;
  }

  public boolean showsProcess() {
    return layout() == Layout.JSON || has(Modifier.PROCESS_NAME);
  }

  public Dialect dialect() {
    return dialect;
  }

  /** Adds words, which commas or spaces separate. The last layout wins. */
  public void add(String words) {
    if (words.isBlank() || !tryAdd(words)) {
      throw Failure.usage(
          "invalid parameter to -v: '"
              + words
              + "'. The formats are brief, process, tag, thread, raw, time, threadtime, long and"
              + " json; the modifiers are color, usec, nsec, epoch, monotonic, year, zone, uid,"
              + " process-name, printable, descriptive, and a zone such as UTC, +0800 or Asia/Tokyo.");
    }
  }

  /** Applies ANDROID_PRINTF_LOG, unless a layout was given. */
  public void fallBackTo(@Nullable String variable) {
    if (layout == null && variable != null && !tryAdd(variable)) {
      Warning.print("invalid format in ANDROID_PRINTF_LOG '" + variable + "'");
    }
  }

  private boolean tryAdd(String words) {
    for (StringTokenizer list = new StringTokenizer(words, ", \t"); list.hasMoreTokens(); ) {
      String word = list.nextToken();
      Layout named = find(Layout.values(), word);
      Modifier modifier = find(Modifier.values(), word.equals("colour") ? "color" : word);
      if (named != null) {
        layout = named;
      } else if (modifier != null) {
        add(modifier);
      } else if (!tryZone(word)) {
        return false;
      }
    }
    return true;
  }

  private void add(Modifier modifier) {
    modifiers.add(modifier);
    zoneWords += modifier == Modifier.ZONE ? 1 : 0;
  }

  /** On Android, naming a zone also prints it. */
  private boolean tryZone(String word) {
    Zone named = Zone.named(word);
    if (named != null) {
      zone = named;
      add(Modifier.ZONE);
    }
    return named != null;
  }

  private static <T extends Enum<T>> @Nullable T find(T[] values, String word) {
    for (T value : values) {
      if (value.name().replace('_', '-').equalsIgnoreCase(word)) {
        return value;
      }
    }
    return null;
  }
}
