package org.alogfs.internal.logd;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.Quota;
import org.alogfs.internal.linux.UnixSockets;
import org.jspecify.annotations.Nullable;

/**
 * An accepted connection: who made it, and the share of a quota that it holds.
 *
 * <p>What was sent stays in the kernel's memory until the peer reads it or closes, even if we close
 * first. So the descriptor and the share are released only then, which may be long after {@link
 * #close}.
 */
final class Client implements Identity {
  final int fd;
  private final UnixSockets.Peer peer;
  private final Quota quota;
  private final List<Runnable> releaseActions = new ArrayList<>();
  private Loop.@Nullable Watch watch;
  private boolean closed;

  Client(int fd, UnixSockets.Peer peer, Quota quota) {
    this.fd = fd;
    this.peer = peer;
    this.quota = quota;
  }

  /** The handler hears once when there is something to read, and then as {@link #await} asks. */
  void start(Loop loop, IntConsumer handler) {
    try {
      watch = loop.watch(fd, Loop.READABLE | Loop.ONCE, events -> dispatch(events, handler));
    } catch (IOException outOfWatches) {
      close();
    }
  }

  private void dispatch(int events, IntConsumer handler) {
    if (!closed) {
      handler.accept(events);
    } else if (queuedBytes() == 0) {
      release();
    }
  }

  void await(int events) {
    Objects.requireNonNull(watch).await(events | Loop.ONCE);
  }

  /** Until the next {@link #await}, the handler hears whenever the peer reads, sends or closes. */
  void awaitPeersProgress() {
    Objects.requireNonNull(watch).await(Loop.READABLE | Loop.WRITABLE | Loop.EDGE);
  }

  int queuedBytes() {
    return UnixSockets.queuedBytes(fd);
  }

  void onRelease(Runnable action) {
    releaseActions.add(action);
  }

  /** Reads to the start of the array. Returns a count, 0 at the end, or a negated errno. */
  int receive(byte[] target) {
    long count = LIBC.recv(fd, target, target.length, UnixSockets.NOW_AND_QUIETLY);
    return count < 0 ? -Linux.errno() : (int) count;
  }

  int pid() {
    return peer.pid();
  }

  @Override
  public int euid() {
    return peer.uid();
  }

  @Override
  public boolean isInGroup(int gid) {
    return peer.groups().contains(gid);
  }

  boolean isClosed() {
    return closed;
  }

  void close() {
    if (closed) {
      return;
    }
    closed = true;
    if (watch == null || queuedBytes() == 0) {
      release();
    } else {
      UnixSockets.hangUp(fd);
      awaitPeersProgress();
    }
  }

  private void release() {
    if (watch != null) {
      watch.cancel();
    }
    LIBC.close(fd);
    quota.giveBack(peer.uid());
    releaseActions.forEach(Runnable::run);
  }
}
