package org.alogfs.internal.saved.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Objects;
import org.alogfs.internal.saved.UnreadableLogException;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are put by to be read later. The first megabyte stays in memory, and the rest goes to
 * a file in $TMPDIR that has no name, and so never outlives this process. Not thread-safe.
 */
public final class Spool implements Closeable {
  private static final int MEMORY_BYTES = 1 << 20;

  private byte[] latest = new byte[0];
  private int held;
  private long filed;
  private @Nullable FileChannel file;
  private @Nullable IOException failure;

  /** Returns all that a stream gives. */
  public static Spool of(InputStream in) throws IOException {
    Spool spool = new Spool();
    byte[] bytes = new byte[MEMORY_BYTES / 16];
    for (int count; spool.failure == null && (count = in.read(bytes)) >= 0; ) {
      spool.write(bytes, 0, count);
    }
    return spool;
  }

  public long size() {
    return filed + held;
  }

  /** A failure shows only in {@link #read}, since what is put by may never be needed. */
  public void write(byte[] bytes, int offset, int length) {
    if (held > 0 && held + length > MEMORY_BYTES) {
      moveToFile();
    }
    if (held + length > latest.length) {
      latest = Arrays.copyOf(latest, Math.max(held + length, Math.min(4 * held, MEMORY_BYTES)));
    }
    System.arraycopy(bytes, offset, latest, held, length);
    held += length;
  }

  private void moveToFile() {
    String variable = System.getenv("TMPDIR");
    Path directory = Path.of(variable == null || variable.isEmpty() ? "/tmp" : variable);
    try {
      ByteBuffer bytes = ByteBuffer.wrap(latest, 0, held);
      while (failure == null && bytes.hasRemaining()) {
        file = file != null ? file : create(directory);
        file.write(bytes);
      }
    } catch (IOException e) {
      failure =
          UnreadableLogException.damaged(
              ("needs a temporary file, which cannot be written in " + directory + ".")
                  + " Set TMPDIR to a writable directory with room for the log.");
    }
    filed += held;
    held = 0;
  }

  private static FileChannel create(Path directory) throws IOException {
    Path path = Files.createTempFile(directory, "logcat", null);
    try {
      return FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
    } finally {
      Files.delete(path);
    }
  }

  /** Returns the bytes between two offsets. Any number of ranges may be read side by side. */
  public InputStream read(long from, long to) throws IOException {
    if (failure != null) {
      throw failure;
    }
    return new BulkStream() {
      private long at = from;

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = at == to ? -1 : readAt(at, target, offset, (int) Math.min(length, to - at));
        at += Math.max(count, 0);
        return count;
      }
    };
  }

  private int readAt(long at, byte[] target, int offset, int length) throws IOException {
    if (at >= filed) {
      System.arraycopy(latest, (int) (at - filed), target, offset, length);
      return length;
    }
    if (failure != null) {
      throw failure;
    }
    return Objects.requireNonNull(file).read(ByteBuffer.wrap(target, offset, length), at);
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      failure = e;
    }
  }
}
