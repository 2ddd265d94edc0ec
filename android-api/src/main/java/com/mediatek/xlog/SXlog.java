package com.mediatek.xlog;

import android.util.Slog;
import org.jspecify.annotations.Nullable;

/** Another name for {@link Slog}. */
public final class SXlog {
  private SXlog() {}

  public static int v(@Nullable String tag, @Nullable String msg) {
    return Slog.v(tag, msg);
  }

  public static int v(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return Slog.v(tag, msg, tr);
  }

  public static int d(@Nullable String tag, @Nullable String msg) {
    return Slog.d(tag, msg);
  }

  public static int d(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return Slog.d(tag, msg, tr);
  }

  public static int i(@Nullable String tag, @Nullable String msg) {
    return Slog.i(tag, msg);
  }

  public static int i(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return Slog.i(tag, msg, tr);
  }

  public static int w(@Nullable String tag, @Nullable String msg) {
    return Slog.w(tag, msg);
  }

  public static int w(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return Slog.w(tag, msg, tr);
  }

  public static int w(@Nullable String tag, @Nullable Throwable tr) {
    return Slog.w(tag, tr);
  }

  public static int e(@Nullable String tag, @Nullable String msg) {
    return Slog.e(tag, msg);
  }

  public static int e(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return Slog.e(tag, msg, tr);
  }

  public static int wtf(@Nullable String tag, @Nullable String msg) {
    return Slog.wtf(tag, msg);
  }

  public static int wtf(@Nullable String tag, @Nullable String msg, @Nullable Throwable tr) {
    return Slog.wtf(tag, msg, tr);
  }

  public static int wtf(@Nullable String tag, @Nullable Throwable tr) {
    return Slog.wtf(tag, tr);
  }
}
