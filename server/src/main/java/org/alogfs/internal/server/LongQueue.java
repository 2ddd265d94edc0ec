package org.alogfs.internal.server;

import java.io.IOException;
import org.alogfs.internal.linux.Proc;
import org.alogfs.internal.linux.UnixSockets;

/**
 * The socket that is to be logdw, and how many datagrams it queues. That is fixed when a socket is
 * made, by its network namespace, so the launcher makes it in one of its own if it may.
 */
public record LongQueue(int fd, int length) {
  /** What Android 5 gave its writers, who never wait. */
  public static final int SHORTEST_SAFE = 300;

  private static final int LINUX_DEFAULT = 10;

  static LongQueue take() throws IOException {
    int fd = Integer.getInteger("alogfs.queueFd", -1);
    return fd >= 0
        ? new LongQueue(fd, Integer.getInteger("alogfs.queueLength", LINUX_DEFAULT))
        : new LongQueue(
            UnixSockets.create(UnixSockets.DATAGRAM),
            (int) Proc.setting("net/unix/max_dgram_qlen", LINUX_DEFAULT));
  }
}
