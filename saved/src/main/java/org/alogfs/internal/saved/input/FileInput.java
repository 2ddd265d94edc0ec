package org.alogfs.internal.saved.input;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.alogfs.driver.Errno;
import org.alogfs.internal.client.NativeIo;
import org.alogfs.internal.linux.Linux;

/** A file or pipe that can tell whether a read would wait, which the JDK's cannot at the end. */
public final class FileInput extends BulkStream {
  private static final int STDIN = 0;

  private final int fd;
  private final ByteBuffer buffer = Linux.allocate(64 << 10).limit(0);
  private final Runnable beforeReading;

  private FileInput(int fd, Runnable beforeReading) {
    this.fd = fd;
    this.beforeReading = beforeReading;
  }

  /** Opens a path, or for a dash standard input. Runs beforeReading before each read. */
  public static FileInput open(String path, Runnable beforeReading) throws IOException {
    int fd = path.equals("-") ? STDIN : NativeIo.open(path, Linux.O_RDONLY);
    return new FileInput(check(fd), beforeReading);
  }

  /** Waits at most this long, and returns whether a read would return at once. */
  public boolean awaitInput(int millis) {
    return buffer.hasRemaining() || NativeIo.poll(Linux.POLLIN, millis, fd) != 0;
  }

  /** Returns what the next read would give. */
  public byte[] peek() throws IOException {
    fill();
    byte[] next = new byte[buffer.remaining()];
    buffer.get(buffer.position(), next);
    return next;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    fill();
    if (!buffer.hasRemaining()) {
      return -1;
    }
    int count = Math.min(length, buffer.remaining());
    buffer.get(target, offset, count);
    return count;
  }

  private void fill() throws IOException {
    if (!buffer.hasRemaining()) {
      beforeReading.run();
      int got;
      // A pipe that someone sharing it has made non-blocking.
      while ((got = NativeIo.read(fd, buffer)) == -Errno.EAGAIN) {
        check(NativeIo.poll(Linux.POLLIN, NativeIo.FOREVER, fd));
      }
      buffer.limit(check(got)).rewind();
    }
  }

  @Override
  public void close() {
    if (fd != STDIN) {
      LIBC.close(fd);
    }
  }

  private static int check(int result) throws IOException {
    if (result < 0) {
      throw new IOException(Linux.describe(-result));
    }
    return result;
  }
}
