package org.alogfs.internal.adb;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.alogfs.internal.logcat.report.Warning;

/**
 * What we tell the user about peers. Anyone who can connect can cause a report, so a peer must not
 * be able to flood the terminal with them, or to drive it. Thread-safe.
 */
final class Reports implements Consumer<String> {
  static final int MAX_PER_MINUTE = 20;

  private static final long MINUTE_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final Consumer<String> printer;
  private final LongSupplier nanoTime;
  private final Map<String, Long> recent = new HashMap<>();

  Reports(Consumer<String> printer, LongSupplier nanoTime) {
    this.printer = printer;
    this.nanoTime = nanoTime;
  }

  @Override
  public void accept(String text) {
    // Printed outside the lock, so that a full standard error blocks only this thread.
    if (isDue(text)) {
      printer.accept("alogfs: " + Warning.printable(text));
    }
  }

  private synchronized boolean isDue(String text) {
    long now = nanoTime.getAsLong();
    recent.values().removeIf(then -> now - then >= MINUTE_NANOS);
    return recent.size() < MAX_PER_MINUTE && recent.putIfAbsent(text, now) == null;
  }
}
