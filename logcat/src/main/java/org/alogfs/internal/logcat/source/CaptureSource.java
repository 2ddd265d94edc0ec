package org.alogfs.internal.logcat.source;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.client.CaptureReader;
import org.alogfs.client.CorruptCaptureException;
import org.alogfs.client.LogEntry;
import org.alogfs.internal.logcat.entry.Item;
import org.alogfs.internal.logcat.entry.Log;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;
import org.jspecify.annotations.Nullable;

/** The entries of --input. */
public final class CaptureSource implements Source {
  private final Log log;
  private final CaptureReader reader;

  /** Runs beforeReading before each read, which on a pipe may wait. */
  public CaptureSource(String input, Options options, Runnable beforeReading) {
    String name = options.logs.size() == 1 ? options.logs.iterator().next() : "";
    log = new Log(name, input.equals("-") ? "standard input" : input);
    reader =
        new CaptureReader(
            new FilterInputStream(open(input, options.file)) {
              @Override
              public int read(byte[] target, int offset, int length) throws IOException {
                beforeReading.run();
                return in.read(target, offset, length);
              }
            });
  }

  private static InputStream open(String input, @Nullable Path output) {
    if (input.equals("-")) {
      return new FileInputStream(FileDescriptor.in);
    }
    try {
      if (output != null
          && Files.isRegularFile(output)
          && Files.isSameFile(Path.of(input), output)) {
        throw Failure.usage("--input and -f name the same file; give -f another");
      }
      return Files.newInputStream(Path.of(input));
    } catch (IOException e) {
      throw Failure.of("open " + input, e, "Give --input a capture, or - for standard input.");
    }
  }

  @Override
  public @Nullable Item next() {
    try {
      LogEntry entry = reader.next();
      return entry == null ? null : new Item(log, entry);
    } catch (CorruptCaptureException e) {
      throw Failure.of(
          log.path()
              + ": "
              + e.getMessage()
              + (e.offset() == 0
                  ? ". A capture is binary: make one with 'logcat -B' or cat."
                  : ". The entries before it are whole; capture the rest again."));
    } catch (IOException e) {
      throw Failure.of("read " + log.path(), e, "Give --input a capture.");
    }
  }
}
