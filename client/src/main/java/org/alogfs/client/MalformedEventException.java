package org.alogfs.client;

/** A payload that is not an event. The message says why, in a few words. */
public final class MalformedEventException extends Exception {
  private static final long serialVersionUID = 1;

  MalformedEventException(String reason) {
    super(reason, null, false, false);
  }
}
