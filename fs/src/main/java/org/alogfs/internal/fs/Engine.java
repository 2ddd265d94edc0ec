package org.alogfs.internal.fs;

/** Turns the requests on a FUSE connection into calls on a {@link Device}. */
public interface Engine {
  /**
   * The most that one request carries. It is more than an entry, so each answer is short, and a
   * short answer stops the kernel from sending the rest of a large call as another request.
   */
  int MAX_TRANSFER = 8192;

  /** The set of nodes is fixed, so the kernel may remember them for as long as it likes. */
  int CACHE_SECONDS = 1_000_000;

  /** Takes the connection, with the logs locked and before anything is written to them. */
  void connect(int connection);

  /** Serves until the connection ends. Runs ready once FUSE's INIT has been answered. */
  void serve(Runnable ready);

  /** Once ready: whether another JVM could go on with the connection if this one died. */
  default boolean canBeTakenOver() {
    return false;
  }

  /** Ends the reads that wait, now and from now on, with ENODEV. Any thread may call it. */
  void endBlockedReads();
}
