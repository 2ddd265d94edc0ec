package org.alogfs.internal.services;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Proc;
import org.alogfs.internal.protocol.Notice;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedState;
import org.jspecify.annotations.Nullable;

/** This server's {@link Notice}, and the copies of it that clients map. */
public final class PublishedNotice {
  private final ByteBuffer own;
  private final List<ByteBuffer> copies = new ArrayList<>();

  PublishedNotice(SharedState state, boolean hasStore, @Nullable Path sockets) {
    own = state.bytes(Layout.NOTICE).limit(Notice.SIZE);
    copies.add(own);
    int flags = Notice.LIVE | (hasStore ? Notice.HAS_STORE : Notice.SENDING_IS_WRITING);
    long instance = ThreadLocalRandom.current().nextLong() | 1;
    state.initialize(
        () ->
            Notice.write(own, instance, flags, Proc.pidNamespace(), Objects.toString(sockets, "")));
  }

  /**
   * Once a node admits other writers than logdw does, a datagram can no longer stand in for a
   * write.
   */
  void watchAccessOf(Log node) {
    Attributes first = node.access().attributes();
    node.access()
        .setListener(
            () ->
                clear(first.admitsAs(node.access().attributes()) ? 0 : Notice.SENDING_IS_WRITING));
  }

  public ByteBuffer bytes() {
    return own;
  }

  public synchronized void keepUpToDate(ByteBuffer memory) {
    copies.add(memory.put(0, own, 0, Notice.SIZE));
  }

  public synchronized void set(int flags) {
    for (ByteBuffer copy : copies) {
      copy.putInt(Notice.FLAGS_OFFSET, copy.getInt(Notice.FLAGS_OFFSET) | flags);
    }
  }

  public synchronized void clear(int flags) {
    for (ByteBuffer copy : copies) {
      copy.putInt(Notice.FLAGS_OFFSET, copy.getInt(Notice.FLAGS_OFFSET) & ~flags);
    }
  }

  /** Tells the programs that have mapped a dead server's notice to look again. */
  public static void retire(Path file) {
    int fd =
        LIBC.open(
            file.toString(),
            Linux.O_RDWR | Linux.O_NOFOLLOW | Linux.O_NONBLOCK | Linux.O_CLOEXEC,
            0);
    ByteBuffer start = Linux.allocate(Notice.SIZE);
    if (LIBC.pread(fd, Linux.addressOf(start), Notice.SIZE, 0) == Notice.SIZE
        && Notice.of(start) != null) {
      LIBC.pwrite(fd, ByteBuffer.allocate(Integer.BYTES), Integer.BYTES, Notice.FLAGS_OFFSET);
    }
    LIBC.close(fd);
  }
}
