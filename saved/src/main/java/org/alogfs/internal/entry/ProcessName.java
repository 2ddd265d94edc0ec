package org.alogfs.internal.entry;

/**
 * What a process goes by.
 *
 * @param isCut whether this is the kernel's name for it, and so long that it may be only a part
 */
public record ProcessName(String text, boolean isCut) {
  /** The kernel cuts a command's name to this. */
  public static final int COMM_BYTES = 15;

  /** A longer word is taken for no name. */
  public static final int MAX_LENGTH = 256;

  public static ProcessName of(String text) {
    return new ProcessName(text, false);
  }

  /** A program answers to its file's name too. Of a long name, an app keeps the end. */
  public boolean answersTo(String asked) {
    return text.equals(asked)
        || (text.endsWith(asked) && text.charAt(text.length() - asked.length() - 1) == '/')
        || (isCut && asked.endsWith(text));
  }
}
