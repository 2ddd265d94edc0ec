package org.alogfs.internal.logcat.output;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.concurrent.locks.LockSupport;
import org.alogfs.internal.client.NativeIo;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.text.Bytes;

/** Where the text goes: buffered, and written only between entries. */
public class Output {
  private static final int FLUSH_BYTES = 60 << 10;
  private static final long FULL_PIPE_PAUSE_NANOS = 2_000_000;
  private static final int STDOUT = 1;
  private static final int STDERR = 2;

  public final Bytes pending = new Bytes();
  private final String name;
  private final boolean terminal;
  private WritableByteChannel channel;

  Output(String name, WritableByteChannel channel, boolean terminal) {
    this.name = name;
    this.channel = channel;
    this.terminal = terminal;
  }

  public static Output standardOutput() {
    Invoker invoker = Invoker.current();
    boolean isTerminal = invoker.ownsProcess() && Linux.isTerminal(STDOUT);
    return new Output("standard output", invoker.output(), isTerminal);
  }

  /** Returns one that only gathers, for a caller that takes what is pending to standard error. */
  public static Output forStandardError() {
    WritableByteChannel channel = new FileOutputStream(FileDescriptor.err).getChannel();
    return new Output("standard error", channel, Linux.isTerminal(STDERR)) {
      @Override
      public void endEntry() {}
    };
  }

  /** Without this, 'logcat | head' would go on until the next entry made it write. */
  public static void exitWhenStandardOutputCloses() {
    Thread watcher =
        new Thread(
            () -> {
              // With no event asked for, poll returns only for an error or a hang-up.
              if (NativeIo.poll(0, NativeIo.FOREVER, STDOUT) > 0) {
                LIBC._exit(0);
              }
            });
    watcher.setDaemon(true);
    watcher.start();
  }

  public final boolean isTerminal() {
    return terminal;
  }

  /** Call after each entry. */
  public void endEntry() {
    if (pending.length() >= FLUSH_BYTES) {
      flush();
    }
  }

  public void flush() {
    ByteBuffer bytes = ByteBuffer.wrap(pending.array(), 0, pending.length());
    pending.clear();
    try {
      while (bytes.hasRemaining()) {
        // A full pipe that someone sharing it has made non-blocking.
        if (channel.write(bytes) == 0) {
          LockSupport.parkNanos(FULL_PIPE_PAUSE_NANOS);
        }
      }
    } catch (IOException e) {
      throw "Broken pipe".equals(e.getMessage())
          ? Failure.closedPipe()
          : Failure.of("write to " + name, e, "Free some space, or write elsewhere.");
    }
  }

  final void switchTo(WritableByteChannel next) throws IOException {
    channel.close();
    channel = next;
  }
}
