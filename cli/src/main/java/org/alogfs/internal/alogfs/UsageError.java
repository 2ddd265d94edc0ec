package org.alogfs.internal.alogfs;

/** A command line that is well formed, but asks for what cannot be. The message has the remedy. */
final class UsageError extends RuntimeException {
  static final int STATUS = 2;

  private static final long serialVersionUID = 1;

  UsageError(String message) {
    super(message, null, false, false);
  }

  /** The command is such as "alogfs run". */
  static void print(String message, String command) {
    System.err.println("alogfs: " + message);
    System.err.println("Try '" + command + " --help'.");
  }
}
