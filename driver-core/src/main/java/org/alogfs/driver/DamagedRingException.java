package org.alogfs.driver;

/** Memory that should hold a ring does not hold a whole one. */
public final class DamagedRingException extends Exception {
  private static final long serialVersionUID = 1;

  DamagedRingException(String message) {
    super(message);
  }
}
