package org.alogfs.internal.server;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Proc;
import org.alogfs.internal.protocol.FileNames;
import org.jspecify.annotations.Nullable;

/** What tells our libraries how to reach this server. docs/protocol.md has its layout. */
public final class PublishedNotice {
  static final int BYTES = 256;

  static final int LIVE = 1;
  static final int SENDING_IS_WRITING = 2;
  static final int HAS_STORE = 4;

  private static final byte[] MAGIC = "ALOGFS1\0".getBytes(US_ASCII);
  private static final int INSTANCE = 8;
  private static final int FLAGS = 16;
  private static final int PID_NAMESPACE = 24;
  private static final int SOCKETS = 128;

  private final ByteBuffer own;
  private final List<ByteBuffer> copies = new ArrayList<>();

  PublishedNotice(ByteBuffer memory) {
    own = memory;
    copies.add(own);
  }

  void fill(int flags, @Nullable Path sockets) {
    own.put(0, MAGIC)
        .putLong(INSTANCE, ThreadLocalRandom.current().nextLong() | 1)
        .putInt(FLAGS, flags);
    own.putLong(PID_NAMESPACE, Proc.pidNamespace());
    own.put(SOCKETS, Objects.toString(sockets, "").getBytes(UTF_8));
  }

  ByteBuffer bytes() {
    return own;
  }

  synchronized void copyTo(ByteBuffer memory) {
    copies.add(memory.put(0, own, 0, BYTES));
  }

  synchronized void clear(int flags) {
    for (ByteBuffer copy : copies) {
      copy.putInt(FLAGS, copy.getInt(FLAGS) & ~flags);
    }
  }

  /** Tells the programs that have mapped a dead server's notice to look again. */
  static void retire(Path file) {
    int fd =
        LIBC.open(
            file.toString(),
            Linux.O_RDWR | Linux.O_NOFOLLOW | Linux.O_NONBLOCK | Linux.O_CLOEXEC,
            0);
    ByteBuffer start = Linux.allocate(BYTES);
    if (LIBC.pread(fd, Linux.addressOf(start), BYTES, 0) == BYTES && isNotice(start)) {
      LIBC.pwrite(fd, ByteBuffer.allocate(Integer.BYTES), Integer.BYTES, FLAGS);
    }
    LIBC.close(fd);
  }

  /**
   * Returns the socket directory of the server that this mount or directory is, if we can reach it.
   */
  static @Nullable Path socketsOf(Path directory, UnaryOperator<Path> locator) {
    ByteBuffer notice = read(directory);
    if (notice == null) {
      return null;
    }
    String named =
        UTF_8.decode(notice.slice(SOCKETS, BYTES - SOCKETS)).toString().replace("\0", "");
    for (Path place :
        List.of(
            directory, locator.apply(Path.of(named)), locator.apply(FileNames.DEFAULT_SOCKETS))) {
      ByteBuffer other = SocketDirectory.isOne(place) ? read(place) : null;
      if (other != null && other.getLong(INSTANCE) == notice.getLong(INSTANCE)) {
        return place;
      }
    }
    return null;
  }

  /** Returns whether the server of this directory is known to be in our pid namespace. */
  public static boolean sharesOurPids(Path directory) {
    long ours = Proc.pidNamespace();
    return ours != 0 && pidNamespaceOf(directory) == ours;
  }

  /** Returns 0 if the server does not say. */
  static long pidNamespaceOf(Path directory) {
    ByteBuffer notice = read(directory);
    return notice == null ? 0 : notice.getLong(PID_NAMESPACE);
  }

  private static @Nullable ByteBuffer read(Path directory) {
    try (InputStream in = Files.newInputStream(directory.resolve(FileNames.NOTICE))) {
      byte[] bytes = new byte[BYTES];
      ByteBuffer notice = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
      return in.readNBytes(bytes, 0, BYTES) == BYTES && isNotice(notice) ? notice : null;
    } catch (IOException absent) {
      return null;
    }
  }

  private static boolean isNotice(ByteBuffer bytes) {
    return bytes.slice(0, MAGIC.length).equals(ByteBuffer.wrap(MAGIC));
  }
}
