package org.alogfs.internal.protocol;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The files that a server publishes. Each call answers null for one that is not there. */
public final class PublishedFiles {
  private static final int S_IFMT = 0170000;
  private static final int S_IFSOCK = 0140000;

  private PublishedFiles() {}

  /** Returns whether this is a socket directory, ours or a real logd's. */
  public static boolean hasSockets(Path directory) {
    try {
      Path socket = directory.resolve(FileNames.WRITE_SOCKET);
      return ((int) Files.getAttribute(socket, "unix:mode") & S_IFMT) == S_IFSOCK;
    } catch (IOException absent) {
      return false;
    }
  }

  /** Takes one read, which is how a mount gives a file's present content. */
  public static @Nullable ByteBuffer copy(Path file, int maxSize) {
    if (!Files.isRegularFile(file)) {
      return null;
    }
    try (InputStream in = new FileInputStream(file.toFile())) {
      byte[] bytes = new byte[maxSize];
      return ByteBuffer.wrap(bytes, 0, Math.max(0, in.read(bytes)));
    } catch (IOException e) {
      return null;
    }
  }

  /** Maps a property area of either size. */
  public static @Nullable ByteBuffer mapProperties(Path file) {
    ByteBuffer whole = map(file, PropertyArea.SIZE);
    return whole != null ? whole : map(file, PropertyArea.FRONT_SIZE);
  }

  /** Copies as much of a property area as its levels take. */
  public static @Nullable ByteBuffer copyLevels(Path file) {
    ByteBuffer front = copy(file, PropertyArea.FRONT_SIZE);
    return front != null && new PropertyArea(front).isFrontFull()
        ? copy(file, PropertyArea.SIZE)
        : front;
  }

  public static @Nullable ByteBuffer map(Path file, int size) {
    if (!Files.isRegularFile(file)) {
      return null;
    }
    // A pending interrupt would close the channel.
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(file)) {
      return channel.size() < size ? null : channel.map(FileChannel.MapMode.READ_ONLY, 0, size);
    } catch (IOException e) {
      return null;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
