package org.alogfs.client;

import org.alogfs.internal.client.ServerWatch;
import org.alogfs.internal.protocol.Levels;
import org.alogfs.internal.protocol.Priorities;
import org.jspecify.annotations.Nullable;

/** The first byte of a text entry. */
public final class Priority {
  public static final int VERBOSE = Priorities.VERBOSE;
  public static final int DEBUG = Priorities.DEBUG;
  public static final int INFO = Priorities.INFO;
  public static final int WARN = Priorities.WARN;
  public static final int ERROR = Priorities.ERROR;
  public static final int FATAL = Priorities.FATAL;

  /** Only for thresholds: above every entry. */
  public static final int SILENT = Priorities.SILENT;

  private Priority() {}

  /** Returns one of V D I W E F S, or else a question mark. */
  public static char letter(int priority) {
    return Priorities.letter(priority);
  }

  /** Returns the priority with this letter in either case, or -1. */
  public static int ofLetter(char letter) {
    return Priorities.ofLetter(letter);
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
