package org.alogfs.internal.adb.transport;

import java.io.InputStream;
import java.io.OutputStream;

/** A stream, as its service sees it. */
public interface Duplex {
  /** Ends when the peer closes the stream. */
  InputStream input();

  /** Has no buffer. A write waits while the peer is not reading, and fails once it has closed. */
  OutputStream output();

  /**
   * Runs the action when the peer closes the stream, or now if it has. It replaces an earlier one,
   * and must not block.
   */
  void whenClosed(Runnable action);
}
