package org.alogfs.internal.saved;

import java.util.Set;

/**
 * Which log an entry is of.
 *
 * @param name empty if the file does not say
 * @param possible the logs that it may be of; empty if that is any
 */
public record Origin(String name, Set<String> possible) {
  public static final Origin UNKNOWN = new Origin("", Set.of());

  /** The name of the log that holds what a bugreport has of the boot before. */
  public static final String LAST_BOOT = "last";

  public static final int MAX_NAME_LENGTH = 255;

  public static Origin of(String name) {
    return new Origin(name, Set.of(name));
  }

  /** A name gets printed, so it must be a plain word. */
  public static boolean isName(String word) {
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (c > 'z' || !(Character.isLetterOrDigit(c) || c == '_' || c == '.' || c == '-')) {
        return false;
      }
    }
    return !word.isEmpty() && word.length() <= MAX_NAME_LENGTH;
  }
}
