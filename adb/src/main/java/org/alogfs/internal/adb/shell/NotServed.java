package org.alogfs.internal.adb.shell;

/** A peer has asked for something that only a real shell or device would do. */
public final class NotServed extends RuntimeException {
  /** A shell's status for a command that it cannot find. */
  public static final int STATUS = 127;

  private static final long serialVersionUID = 1;

  public NotServed(String problemAndRemedy) {
    super(problemAndRemedy, null, false, false);
  }
}
