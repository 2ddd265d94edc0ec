package org.alogfs.client;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.LongSupplier;
import org.alogfs.internal.client.DeviceFinder;
import org.alogfs.internal.client.ServerWatch;
import org.alogfs.internal.client.WriteOutcome;
import org.jspecify.annotations.Nullable;

/** One node, opened when it is there and again when it has been remounted. Thread-safe. */
final class NodeWriter {
  private final Path path;
  private final LongSupplier nanoClock;
  private @Nullable OutputStream stream;
  private long nextAttempt;
  private WriteOutcome failure = WriteOutcome.ABSENT;

  NodeWriter(Path path, LongSupplier nanoClock) {
    this.path = path;
    this.nanoClock = nanoClock;
    this.nextAttempt = nanoClock.getAsLong();
  }

  synchronized WriteOutcome write(byte[] payload) {
    return send(payload) || (open() && send(payload)) ? WriteOutcome.STORED : failure;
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
      stream =
          DeviceFinder.isLog(path) ? Files.newOutputStream(path, StandardOpenOption.WRITE) : null;
      failure = stream == null ? WriteOutcome.ABSENT : WriteOutcome.REFUSED;
    } catch (IOException e) {
      stream = null;
      failure = e instanceof AccessDeniedException ? WriteOutcome.REFUSED : WriteOutcome.ABSENT;
    }
    if (stream == null) {
      nextAttempt = now + ServerWatch.RETRY_NANOS;
    }
    return stream != null;
  }
}
