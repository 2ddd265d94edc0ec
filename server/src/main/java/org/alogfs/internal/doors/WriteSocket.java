package org.alogfs.internal.doors;

import java.io.IOException;
import java.util.Optional;
import org.alogfs.internal.linux.Proc;
import org.alogfs.internal.linux.UnixSockets;

/**
 * The socket that is to be logdw, and how many datagrams it queues. That is fixed when a socket is
 * made, by its network namespace, so the launcher makes it in one of its own if it may.
 */
public final class WriteSocket {
  /** What Android 5 gave its writers, who never wait. */
  private static final int SHORTEST_SAFE = 300;

  private static final int LINUX_DEFAULT = 10;

  private static final int LAUNCHERS = Integer.getInteger("alogfs.queueFd", -1);

  private WriteSocket() {}

  /** Returns what is wrong with a queue of this length and how to mend it, unless it will do. */
  public static Optional<String> warning(long length) {
    return length >= SHORTEST_SAFE
        ? Optional.empty()
        : Optional.of(
            "logdw's queue of "
                + length
                + " is too short for writers who drop entries rather than wait, as"
                + " Android's do, and no network namespace could be made for a longer one. Start the"
                + " server anew after 'sysctl net.unix.max_dgram_qlen=2400'; in Docker, add --sysctl"
                + " net.unix.max_dgram_qlen=2400.");
  }

  public static void warnIfShort(long length) {
    warning(length).ifPresent(text -> System.err.println("alogfs: " + text));
  }

  static int create() throws IOException {
    return LAUNCHERS >= 0 ? LAUNCHERS : UnixSockets.create(UnixSockets.DATAGRAM);
  }

  static long queueLength() {
    return LAUNCHERS >= 0
        ? Long.getLong("alogfs.queueLength", LINUX_DEFAULT)
        : Proc.setting("net/unix/max_dgram_qlen", LINUX_DEFAULT);
  }
}
