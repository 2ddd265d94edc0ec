package org.alogfs.internal.protocol;

/** The first byte of a text entry, and the letter that stands for it. */
public final class Priorities {
  public static final int VERBOSE = 2;
  public static final int DEBUG = 3;
  public static final int INFO = 4;
  public static final int WARN = 5;
  public static final int ERROR = 6;
  public static final int FATAL = 7;
  public static final int SILENT = 8;

  private static final String LETTERS = "VDIWEFS";

  private Priorities() {}

  /** Returns a question mark for a number that is no priority. */
  public static char letter(int priority) {
    return priority < VERBOSE || priority > SILENT ? '?' : LETTERS.charAt(priority - VERBOSE);
  }

  /** Returns the priority with this letter in either case, or -1. */
  public static int ofLetter(char letter) {
    int index = LETTERS.indexOf(Character.toUpperCase(letter));
    return index < 0 ? -1 : VERBOSE + index;
  }
}
