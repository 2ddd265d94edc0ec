package org.alogfs.internal.logcat.options;

import java.util.List;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.options.Format.Layout;
import org.alogfs.internal.logcat.report.Failure;

/** Whose logcat ours behaves as. Every difference is a row here: Android 4.4's, then 15's. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum Dialect {
  ANDROID_4,
  ANDROID_15;

  public final Layout defaultLayout = either(Layout.BRIEF, Layout.THREADTIME);
  public final int usageStatus = either(255, 1);

  /** Read without -b, besides the logs of '-b default'. */
  public final List<String> extraLogs = either(List.of(), List.of("kernel"));

  /** Logs are logd's: read through sockets if possible, shown by name, and listed by id. */
  public final boolean logsAreLogds = either(false, true);

  public final boolean dividesSingleLog = either(false, true);
  public final boolean tailCountsOnlyChosenPids = either(false, true);
  public final boolean printsEmptyMessages = either(false, true);
  public final boolean namesUids = either(false, true);
  public final boolean zoneWordToggles = either(false, true);
  public final boolean printableIsAscii = either(false, true);
  public final boolean colorsTerminalUnasked = either(true, false);
  public final boolean colorsProcessTag = either(true, false);
  public final String fatalColor = either("\033[1;31m", "\033[31m");
  public final boolean sizesHaveUnits = either(false, true);
  public final boolean padsRotationNumbers = either(false, true);
  public final boolean resumesAfterFile = either(false, true);

  /** Refuses an unknown log beside known ones, -m with -t, -f with -g, and 0 for -r or -n. */
  public final boolean isStrict = either(false, true);

  private <T> T either(T inAndroid4, T inAndroid15) {
    // The constants do not exist yet while the rows are filled in.
    return name().equals("ANDROID_4") ? inAndroid4 : inAndroid15;
  }

  /** Returns that of ALOGFS_ANDROID, which --android overrules. */
  public static Dialect ofEnvironment() {
    String version = Invoker.current().variable("ALOGFS_ANDROID");
    return version == null || version.isEmpty() ? ANDROID_4 : of("ALOGFS_ANDROID", version);
  }

  /** The origin is the option or variable that gave the version. */
  static Dialect of(String origin, String version) {
    return switch (version) {
      case "4", "4.4" -> ANDROID_4;
      case "15" -> ANDROID_15;
      default ->
          throw Failure.usage(origin + " takes 15, or 4.4 for the default, not '" + version + "'");
    };
  }
}
