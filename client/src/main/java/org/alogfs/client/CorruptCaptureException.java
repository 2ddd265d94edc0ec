package org.alogfs.client;

import java.io.IOException;

/** A capture stops being entries. Everything before the offset has been delivered. */
public final class CorruptCaptureException extends IOException {
  private static final long serialVersionUID = 1;

  private final long offset;

  CorruptCaptureException(String problem, long offset) {
    super(problem + " at offset " + offset);
    this.offset = offset;
  }

  /** Returns where the bad entry starts, in bytes. */
  public long offset() {
    return offset;
  }
}
