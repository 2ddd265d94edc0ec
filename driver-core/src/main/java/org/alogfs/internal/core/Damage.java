package org.alogfs.internal.core;

/** Memory that should hold a ring does not hold a whole one. */
public final class Damage extends Exception {
  private static final long serialVersionUID = 1;

  Damage(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
