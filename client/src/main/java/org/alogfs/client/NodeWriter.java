package org.alogfs.client;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One node, opened when it is there and again when it has been remounted. Thread-safe. */
final class NodeWriter {
  static final long RETRY_NANOS = 10_000_000;

  private static final int S_IFMT = 0170000;
  private static final int S_IFREG = 0100000;
  private static final int S_IFCHR = 0020000;

  private final Path path;
  private final LongSupplier nanoClock;
  private @Nullable OutputStream stream;
  private long nextAttempt;

  NodeWriter(Path path, LongSupplier nanoClock) {
    this.path = path;
    this.nanoClock = nanoClock;
    this.nextAttempt = nanoClock.getAsLong();
  }

  /** Returns whether the payload became an entry. */
  synchronized boolean write(byte[] payload) {
    return send(payload) || (open() && send(payload));
  }

  synchronized void close() {
    OutputStream old = stream;
    stream = null;
    try {
      if (old != null) {
        old.close();
      }
    } catch (IOException e) {
      // A dead mount reports its death once more; the descriptor is closed all the same.
    }
  }

  private boolean send(byte[] payload) {
    if (stream == null) {
      return false;
    }
    try {
      stream.write(payload);
      return true;
    } catch (IOException e) {
      close();
      return false;
    }
  }

  private boolean open() {
    long now = nanoClock.getAsLong();
    if (now - nextAttempt < 0) {
      return false;
    }
    try {
      // FileOutputStream would create a missing node, and an interrupt would close a FileChannel.
      stream = isLog() ? Files.newOutputStream(path, StandardOpenOption.WRITE) : null;
    } catch (IOException absent) {
      stream = null;
    }
    if (stream == null) {
      nextAttempt = now + RETRY_NANOS;
    }
    return stream != null;
  }

  /** A plain file with a log's name must not be overwritten, and opening a FIFO would block. */
  private boolean isLog() throws IOException {
    int type = (int) Files.getAttribute(path, "unix:mode") & S_IFMT;
    return type == S_IFCHR
        || (type == S_IFREG && Files.getFileStore(path).type().startsWith("fuse"));
  }
}
