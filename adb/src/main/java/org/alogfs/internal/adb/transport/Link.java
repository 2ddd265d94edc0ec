package org.alogfs.internal.adb.transport;

import java.io.Closeable;
import java.io.IOException;

/** Messages to and from one peer. One thread receives; any may send or close. */
interface Link extends Closeable {
  /** Returns whether a message, or the end, begins within this time. Zero waits for ever. */
  boolean awaitMessage(int millis) throws IOException;

  /** Fails unless the whole message has come by this {@link System#nanoTime}. */
  AdbMessage receive(int maxData, long deadline) throws IOException;

  void send(AdbMessage message) throws IOException;

  /** Returns the peer's host, for reports. */
  String peer();

  /** Also ends the calls that other threads are blocked in. */
  @Override
  void close();
}
