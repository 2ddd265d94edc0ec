package org.alogfs.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What our server says of itself in .alogfs: see docs/protocol.md. The JDK alone. Thread-safe. */
public final class Notice {
  private static final String NAME = ".alogfs";
  private static final ByteBuffer MAGIC = ByteBuffer.wrap("ALOGFS1\0".getBytes(UTF_8));
  private static final int INSTANCE = 8;
  private static final int FLAGS = 16;
  private static final int PID_NAMESPACE = 24;
  private static final int SOCKET_DIRECTORY = 128;
  private static final int SIZE = 256;
  private static final int LIVE = 1;
  private static final int STORE = 4;

  private final ByteBuffer bytes;
  private final long instance;

  private Notice(ByteBuffer bytes) {
    this.bytes = bytes.order(ByteOrder.nativeOrder());
    this.instance = bytes.getLong(INSTANCE);
  }

  /** Returns null unless the directory is a mount or the socket directory of a server of ours. */
  public static @Nullable Notice read(Path directory) {
    return of(PublishedFiles.copy(directory.resolve(NAME), SIZE));
  }

  /** As {@link #read}, for a socket directory, but the notice follows the server's changes. */
  public static @Nullable Notice map(Path sockets) {
    return of(PublishedFiles.map(sockets.resolve(NAME), SIZE));
  }

  private static @Nullable Notice of(@Nullable ByteBuffer bytes) {
    return bytes != null && bytes.limit() == SIZE && bytes.slice(0, MAGIC.limit()).equals(MAGIC)
        ? new Notice(bytes)
        : null;
  }

  /** Returns where the sockets of this notice's mount are, or null if we can reach none. */
  public @Nullable Path findSockets() {
    byte[] padded = new byte[SIZE - SOCKET_DIRECTORY];
    bytes.get(SOCKET_DIRECTORY, padded);
    String named = new String(padded, UTF_8).replace("\0", "");
    try {
      if (named.isEmpty()) {
        return null;
      }
      if (isServing(Path.of(named))) {
        return Path.of(named);
      }
    } catch (InvalidPathException e) {
      // The locale cannot spell it, which leaves the default.
    }
    return isServing(FileNames.DEFAULT_SOCKETS) ? FileNames.DEFAULT_SOCKETS : null;
  }

  private boolean isServing(Path sockets) {
    Notice there = PublishedFiles.hasSockets(sockets) ? read(sockets) : null;
    return there != null && there.instance == instance;
  }

  /** Returns the inode number of the pid namespace of a directory's server, or 0 if unknown. */
  public static long pidNamespaceOf(Path directory) {
    Notice notice = read(directory);
    return notice == null ? 0 : notice.bytes.getLong(PID_NAMESPACE);
  }

  public long instance() {
    return instance;
  }

  public boolean isLive() {
    VarHandle.acquireFence();
    return (bytes.getInt(FLAGS) & LIVE) != 0 && bytes.getLong(INSTANCE) == instance;
  }

  public boolean hasStore() {
    return (bytes.getInt(FLAGS) & STORE) != 0;
  }
}
