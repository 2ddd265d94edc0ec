package org.alogfs.internal.saved;

import java.io.IOException;

/** A saved log cannot be read any further. The message gives the cause and the remedy. */
public final class UnreadableLogException extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean foreign;

  private UnreadableLogException(String message, boolean foreign) {
    super(message);
    this.foreign = foreign;
  }

  /** For a log that breaks off. */
  public static UnreadableLogException damaged(String problem) {
    return new UnreadableLogException(problem, false);
  }

  /** For a file that is no log at all. */
  public static UnreadableLogException foreign(String problem) {
    return new UnreadableLogException(problem, true);
  }

  public boolean isForeign() {
    return foreign;
  }
}
