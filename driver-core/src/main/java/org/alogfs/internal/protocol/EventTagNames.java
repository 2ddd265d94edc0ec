package org.alogfs.internal.protocol;

/** The names that getEventTag takes and gives. */
public final class EventTagNames {
  /**
   * A regular expression for one character of a name: printable ASCII, except for those that end
   * the name in a line of a tags file.
   */
  public static final String CHARACTER = "[!-~&&[^#(]]";

  private EventTagNames() {}
}
