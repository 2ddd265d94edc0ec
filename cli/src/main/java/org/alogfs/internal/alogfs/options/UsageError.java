package org.alogfs.internal.alogfs.options;

/** A command line that is well formed, but asks for what cannot be. The message has the remedy. */
public final class UsageError extends RuntimeException {
  public static final int STATUS = 2;

  private static final long serialVersionUID = 1;

  public UsageError(String message) {
    super(message, null, false, false);
  }

  /** The command is such as "alogfs run". */
  public static void print(String message, String command) {
    System.err.println("alogfs: " + message);
    System.err.println("Try '" + command + " --help'.");
  }
}
