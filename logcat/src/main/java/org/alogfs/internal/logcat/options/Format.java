package org.alogfs.internal.logcat.options;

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
    UTC,
    UID,
    PRINTABLE,
    DESCRIPTIVE
  }

  private @Nullable Layout layout;
  private final Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);

  public Layout layout() {
    return layout == null ? Layout.BRIEF : layout;
  }

  public boolean has(Modifier modifier) {
    return modifiers.contains(modifier);
  }

  /** Adds words, which commas or spaces separate. The last layout wins. */
  public void add(String words) {
    if (words.isBlank() || !tryAdd(words)) {
      throw Failure.usage(
          "invalid parameter to -v: '"
              + words
              + "'. The formats are brief, process, tag, thread, raw, time, threadtime, long and"
              + " json; the modifiers are color, usec, nsec, epoch, year, zone, UTC, uid,"
              + " printable and descriptive.");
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
      Modifier modifier = find(Modifier.values(), word);
      if (named != null) {
        layout = named;
      } else if (modifier != null) {
        modifiers.add(modifier);
      } else {
        return false;
      }
    }
    return true;
  }

  private static <T extends Enum<T>> @Nullable T find(T[] values, String word) {
    for (T value : values) {
      if (value.name().equalsIgnoreCase(word)) {
        return value;
      }
    }
    return null;
  }
}
