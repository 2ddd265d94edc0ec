package org.alogfs.internal.logcat;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.alogfs.internal.client.ClientLibc;

/** Where the text goes: buffered, and written only between entries. */
class Output {
  private static final int FLUSH_BYTES = 60 << 10;
  private static final int STDOUT = 1;
  private static final int STDERR = 2;

  final Bytes pending = new Bytes();
  private final String name;
  private final boolean terminal;
  private OutputStream stream;

  Output(String name, OutputStream stream, boolean terminal) {
    this.name = name;
    this.stream = stream;
    this.terminal = terminal;
  }

  static Output standardOutput() {
    OutputStream stream = new FileOutputStream(FileDescriptor.out);
    return new Output("standard output", stream, ClientLibc.isTerminal(STDOUT));
  }

  static Output standardError() {
    OutputStream stream = new FileOutputStream(FileDescriptor.err);
    return new Output("standard error", stream, ClientLibc.isTerminal(STDERR));
  }

  /** Without this, 'logcat | head' would go on until the next entry made it write. */
  static void exitWhenStandardOutputCloses() {
    Thread watcher =
        new Thread(
            () -> {
              // With no event asked for, poll returns only for an error or a hang-up.
              if (ClientLibc.poll(ClientLibc.pollSet(new int[] {STDOUT}, 0)) > 0) {
                ClientLibc.exitAtOnce(0);
              }
            });
    watcher.setDaemon(true);
    watcher.start();
  }

  final boolean isTerminal() {
    return terminal;
  }

  /** Call after each entry. */
  void endEntry() {
    if (pending.length() >= FLUSH_BYTES) {
      flush();
    }
  }

  void flush() {
    int length = pending.length();
    try {
      stream.write(pending.clear().array(), 0, length);
    } catch (IOException e) {
      throw "Broken pipe".equals(e.getMessage())
          ? Failure.closedPipe()
          : Failure.of("write to " + name, e, "Free some space, or write elsewhere.");
    }
  }

  final void switchTo(OutputStream next) throws IOException {
    stream.close();
    stream = next;
  }
}
