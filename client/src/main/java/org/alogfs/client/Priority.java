package org.alogfs.client;

import org.alogfs.internal.client.Levels;
import org.alogfs.internal.client.ServerWatch;
import org.jspecify.annotations.Nullable;

/** The first byte of a text entry. */
public final class Priority {
  public static final int VERBOSE = 2;
  public static final int DEBUG = 3;
  public static final int INFO = 4;
  public static final int WARN = 5;
  public static final int ERROR = 6;
  public static final int FATAL = 7;

  /** Only for thresholds: above every entry. */
  public static final int SILENT = 8;

  private static final String LETTERS = "VDIWEFS";

  private Priority() {}

  /** Returns one of V D I W E F S, or else a question mark. */
  public static char letter(int priority) {
    return priority < VERBOSE || priority > SILENT ? '?' : LETTERS.charAt(priority - VERBOSE);
  }

  /** Returns the priority with this letter in either case, or -1. */
  public static int ofLetter(char letter) {
    int index = LETTERS.indexOf(Character.toUpperCase(letter));
    return index < 0 ? -1 : VERBOSE + index;
  }

  /**
   * Returns the lowest priority worth logging for a tag: the system property {@code log.tag.TAG},
   * else {@code log.tag}, else the server's properties of those names, else INFO. The values are
   * VERBOSE, DEBUG, INFO, WARN, ERROR, ASSERT and SUPPRESS, or their first letters.
   */
  public static int threshold(@Nullable String tag) {
    int level = ServerWatch.shared().levelOf(tag);
    return level != Levels.NONE ? level : INFO;
  }
}
