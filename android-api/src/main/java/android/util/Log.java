package android.util;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.alogfs.client.LogWriter;
import org.alogfs.client.Priority;
import org.jspecify.annotations.Nullable;

/**
 * Writes to the main log. A call returns the bytes written, or a negative number if there is no
 * device. A long message becomes several entries, and wtf logs as fatal without ending the process.
 */
public final class Log {
  public static final int VERBOSE = Priority.VERBOSE;
  public static final int DEBUG = Priority.DEBUG;
  public static final int INFO = Priority.INFO;
  public static final int WARN = Priority.WARN;
  public static final int ERROR = Priority.ERROR;
  public static final int ASSERT = Priority.FATAL;

  private Log() {}

  public static int v(@Nullable String tag, @Nullable String msg) {
    return println(VERBOSE, tag, msg);
  }

  public static int v(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return println(VERBOSE, tag, withTrace(msg, tr));
  }

  public static int d(@Nullable String tag, @Nullable String msg) {
    return println(DEBUG, tag, msg);
  }

  public static int d(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return println(DEBUG, tag, withTrace(msg, tr));
  }

  public static int i(@Nullable String tag, @Nullable String msg) {
    return println(INFO, tag, msg);
  }

  public static int i(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return println(INFO, tag, withTrace(msg, tr));
  }

  public static int w(@Nullable String tag, @Nullable String msg) {
    return println(WARN, tag, msg);
  }

  public static int w(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return println(WARN, tag, withTrace(msg, tr));
  }

  public static int w(@Nullable String tag, @Nullable Throwable tr) {
    return println(WARN, tag, getStackTraceString(tr));
  }

  public static int e(@Nullable String tag, @Nullable String msg) {
    return println(ERROR, tag, msg);
  }

  public static int e(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return println(ERROR, tag, withTrace(msg, tr));
  }

  public static int wtf(@Nullable String tag, @Nullable String msg) {
    return println(ASSERT, tag, msg);
  }

  public static int wtf(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return println(ASSERT, tag, withTrace(msg, tr));
  }

  public static int wtf(@Nullable String tag, @Nullable Throwable tr) {
    return println(ASSERT, tag, getStackTraceString(tr));
  }

  public static int println(int priority, @Nullable String tag, @Nullable String msg) {
    return LogWriter.shared().text("main", priority, tag, String.valueOf(msg));
  }

  /** Advises by {@link Priority#threshold}. Writes are dropped only below a level that is set. */
  public static boolean isLoggable(@Nullable String tag, int level) {
    return level >= Priority.threshold(tag);
  }

  /** Returns what printStackTrace prints, or an empty string for null. */
  public static String getStackTraceString(@Nullable Throwable tr) {
    StringWriter trace = new StringWriter();
    if (tr != null) {
      tr.printStackTrace(new PrintWriter(trace));
    }
    return trace.toString();
  }

  static String withTrace(@Nullable String msg, @Nullable Throwable tr) {
    return msg + '\n' + getStackTraceString(tr);
  }
}
