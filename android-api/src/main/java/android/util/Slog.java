package android.util;

import org.alogfs.client.LogWriter;
import org.jspecify.annotations.Nullable;

/** As {@link Log}, but to the system log, or to main where there is none. */
public final class Slog {
  private Slog() {}

  public static int v(@Nullable String tag, @Nullable String msg) {
    return println(Log.VERBOSE, tag, msg);
  }

  public static int v(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return println(Log.VERBOSE, tag, Log.withTrace(msg, tr));
  }

  public static int d(@Nullable String tag, @Nullable String msg) {
    return println(Log.DEBUG, tag, msg);
  }

  public static int d(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return println(Log.DEBUG, tag, Log.withTrace(msg, tr));
  }

  public static int i(@Nullable String tag, @Nullable String msg) {
    return println(Log.INFO, tag, msg);
  }

  public static int i(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return println(Log.INFO, tag, Log.withTrace(msg, tr));
  }

  public static int w(@Nullable String tag, @Nullable String msg) {
    return println(Log.WARN, tag, msg);
  }

  public static int w(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return println(Log.WARN, tag, Log.withTrace(msg, tr));
  }

  public static int w(@Nullable String tag, @Nullable Throwable tr) {
    return println(Log.WARN, tag, Log.getStackTraceString(tr));
  }

  public static int e(@Nullable String tag, @Nullable String msg) {
    return println(Log.ERROR, tag, msg);
  }

  public static int e(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return println(Log.ERROR, tag, Log.withTrace(msg, tr));
  }

  public static int wtf(@Nullable String tag, @Nullable String msg) {
    return println(Log.ASSERT, tag, msg);
  }

  public static int wtf(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return println(Log.ASSERT, tag, Log.withTrace(msg, tr));
  }

  public static int wtf(@Nullable String tag, @Nullable Throwable tr) {
    return println(Log.ASSERT, tag, Log.getStackTraceString(tr));
  }

  public static int println(int priority, @Nullable String tag, @Nullable String msg) {
    return LogWriter.shared().text("system", priority, tag, String.valueOf(msg));
  }

  public static boolean isLoggable(@Nullable String tag, int level) {
    return Log.isLoggable(tag, level);
  }

  public static String getStackTraceString(@Nullable Throwable tr) {
    return Log.getStackTraceString(tr);
  }
}
