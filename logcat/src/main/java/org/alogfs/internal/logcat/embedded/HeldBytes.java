package org.alogfs.internal.logcat.embedded;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The entries that one logcat holds for -t N. They stay for as long as its reader stalls, in a heap
 * that all share, so their sum has a limit too.
 */
final class HeldBytes {
  static final long MAX_FOR_ONE = 64 << 20;
  static final long MAX_FOR_ALL = 128 << 20;

  /** A short tail works whatever the others hold. */
  static final long ALWAYS_ALLOWED = 256 << 10;

  private static final AtomicLong ALL = new AtomicLong();

  private long own;

  /** Returns false if that is too many, and then counts none. */
  boolean changeTo(long bytes) {
    long all = ALL.addAndGet(bytes - own);
    own = bytes;
    boolean isAllowed = bytes <= ALWAYS_ALLOWED || (bytes <= MAX_FOR_ONE && all <= MAX_FOR_ALL);
    if (!isAllowed) {
      changeTo(0);
    }
    return isAllowed;
  }
}
