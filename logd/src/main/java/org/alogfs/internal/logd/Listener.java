package org.alogfs.internal.logd;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.util.function.Consumer;
import org.alogfs.driver.Errno;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.Quota;
import org.alogfs.internal.linux.UnixSockets;

/** Accepts connections, and closes at once those that are past the quota. */
final class Listener {
  /** How long to leave the socket alone when the process is out of descriptors. */
  private static final int REST_MILLISECONDS = 100;

  private final int fd;
  private final Loop loop;
  private final Quota quota;
  private final Consumer<Client> greeter;
  private final Loop.Watch watch;

  Listener(int fd, Loop loop, Quota quota, Consumer<Client> greeter) throws IOException {
    this.fd = fd;
    this.loop = loop;
    this.quota = quota;
    this.greeter = greeter;
    this.watch = loop.watch(fd, Loop.READABLE, events -> accept());
  }

  private void accept() {
    int connection = UnixSockets.accept(fd);
    if (connection >= 0) {
      admit(connection);
    } else if (connection != -Errno.EAGAIN && connection != -Errors.ECONNABORTED) {
      watch.await(0);
      loop.after(REST_MILLISECONDS, () -> watch.await(Loop.READABLE));
    }
  }

  private void admit(int connection) {
    try {
      UnixSockets.Peer peer = UnixSockets.peer(connection);
      if (quota.take(peer.uid()) == 0) {
        greeter.accept(new Client(connection, peer, quota));
        return;
      }
    } catch (IOException unknownPeer) {
      // Nobody is let in without a name.
    }
    LIBC.close(connection);
  }
}
