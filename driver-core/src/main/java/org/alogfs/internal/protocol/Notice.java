package org.alogfs.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The file .alogfs, from which a client learns that a directory is served by alogfs, whether that
 * server still runs, and where its sockets are. Native byte order. Thread-safe.
 *
 * <pre>
 * 0       8          16      24              128                256
 * | magic | instance | flags | pid namespace | socket directory |
 * </pre>
 */
public final class Notice {
  public static final int SIZE = 256;
  public static final int FLAGS_OFFSET = 16;

  /** Cleared when the server ends, so that a client which has mapped the notice looks again. */
  public static final int LIVE = 1;

  /** A datagram has the same effect as a write to the node, so liblog may send one instead. */
  public static final int SENDING_IS_WRITING = 2;

  public static final int HAS_STORE = 4;

  /** The socket property_service beside its own is this server's, and not that of an init. */
  public static final int SERVES_PROPERTIES = 8;

  private static final ByteBuffer MAGIC = ByteBuffer.wrap("ALOGFS1\0".getBytes(UTF_8));
  private static final int INSTANCE = 8;
  private static final int PID_NAMESPACE = 24;
  private static final int SOCKET_DIRECTORY = 128;

  private final ByteBuffer bytes;
  private final long instance;

  private Notice(ByteBuffer bytes) {
    this.bytes = bytes.order(ByteOrder.nativeOrder());
    this.instance = bytes.getLong(INSTANCE);
  }

  /** Writes a notice over zeros. A server without sockets gives an empty name. */
  public static void write(
      ByteBuffer memory, long instance, int flags, long pidNamespace, String socketDirectory) {
    memory.put(0, MAGIC, 0, MAGIC.limit()).putLong(INSTANCE, instance).putInt(FLAGS_OFFSET, flags);
    memory.putLong(PID_NAMESPACE, pidNamespace);
    memory.put(SOCKET_DIRECTORY, socketDirectory.getBytes(UTF_8));
  }

  /** Returns null unless the directory is a mount or the socket directory of a server of ours. */
  public static @Nullable Notice read(Path directory) {
    return of(PublishedFiles.copy(directory.resolve(FileNames.NOTICE), SIZE));
  }

  /** As {@link #read}, for a socket directory, but the notice follows the server's changes. */
  public static @Nullable Notice map(Path sockets) {
    return of(PublishedFiles.map(sockets.resolve(FileNames.NOTICE), SIZE));
  }

  /** Returns null unless these bytes are a notice. */
  public static @Nullable Notice of(@Nullable ByteBuffer bytes) {
    return bytes != null && bytes.limit() == SIZE && bytes.slice(0, MAGIC.limit()).equals(MAGIC)
        ? new Notice(bytes)
        : null;
  }

  /** Returns the inode number of the pid namespace of a directory's server, or 0 if unknown. */
  public static long pidNamespaceOf(Path directory) {
    Notice notice = read(directory);
    return notice == null ? 0 : notice.bytes.getLong(PID_NAMESPACE);
  }

  /** Returns the path as the server sees it, or an empty string if it has no sockets. */
  public String socketDirectory() {
    byte[] padded = new byte[SIZE - SOCKET_DIRECTORY];
    bytes.get(SOCKET_DIRECTORY, padded);
    return new String(padded, UTF_8).replace("\0", "");
  }

  /** Returns where the sockets of the mount with this notice are, or null if we can reach none. */
  public @Nullable Path findSockets(Path mount) {
    return findSockets(mount, UnaryOperator.identity());
  }

  /** The locator gives the path at which we see what others call by a given path. */
  public @Nullable Path findSockets(Path mount, UnaryOperator<Path> locator) {
    String named = socketDirectory();
    if (named.isEmpty()) {
      return null;
    }
    List<Path> places = new ArrayList<>();
    try {
      places.add(locator.apply(Path.of(named)));
    } catch (InvalidPathException e) {
      // This JVM's locale cannot encode the name, but one of the others may still be right.
    }
    places.add(locator.apply(FileNames.DEFAULT_SOCKETS));
    // The mount may be the /dev/log of another root.
    places.add(mount.resolveSibling(FileNames.DEFAULT_SOCKETS.getFileName()));
    for (Path place : places) {
      if (PublishedFiles.hasSockets(place) && isOfSameServer(place)) {
        return place;
      }
    }
    return null;
  }

  /** Returns whether the notice in that directory was written by the server that wrote this. */
  private boolean isOfSameServer(Path directory) {
    Notice there = read(directory);
    return there != null && there.instance == instance;
  }

  /** Returns the random number that tells this server from any other. */
  public long instance() {
    return instance;
  }

  public boolean isLive() {
    VarHandle.acquireFence();
    return (bytes.getInt(FLAGS_OFFSET) & LIVE) != 0 && bytes.getLong(INSTANCE) == instance;
  }

  public boolean hasStore() {
    return (bytes.getInt(FLAGS_OFFSET) & HAS_STORE) != 0;
  }

  public boolean servesProperties() {
    return (bytes.getInt(FLAGS_OFFSET) & SERVES_PROPERTIES) != 0;
  }
}
