package org.alogfs.internal.adb.commands;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.adb.shell.ProgramIo;
import org.alogfs.internal.adb.transport.BulkOutput;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.logcat.embedded.EmbeddedLogcat;

/** Reads the server's logs, always by running logcat as Android 15's. Thread-safe. */
public final class LiveLogs {
  /** Gets entries in batches, as logcat writes them. */
  interface EntryTaker {
    void take(List<BinaryEntry> entries) throws IOException;
  }

  private final Path directory;

  public LiveLogs(Path directory) {
    this.directory = directory;
  }

  /** Returns logcat's exit status. */
  public int logcat(List<String> arguments, ProgramIo io, Runnable beforeClearing)
      throws IOException {
    Map<String, String> environment = new HashMap<>(io.environment());
    environment.put("ALOGFS_ANDROID", "15");
    EmbeddedLogcat logcat = new EmbeddedLogcat(directory, environment, io.out(), io.err());
    io.whenClosed().accept(logcat::cancel);
    return logcat.run(arguments, beforeClearing);
  }

  /** The service log:NAME: follows one log, in the bytes that a read of its node would give. */
  public void followRaw(String log, ProgramIo io) throws IOException {
    read(List.of("-b", log), io, entries -> io.out().write(withDriversHeaders(entries)));
  }

  /** Returns logcat's error, whose remedy has a line of its own, as one line. */
  public static String asOneLine(String error) {
    return error.strip().replaceAll("\\.?\n", ". ");
  }

  /** Hands on the entries that these options of logcat choose, and returns its exit status. */
  int read(List<String> options, ProgramIo io, EntryTaker taker) throws IOException {
    List<String> arguments = new ArrayList<>(options);
    arguments.add("-B");
    OutputStream splitter =
        new BulkOutput() {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            taker.take(split(bytes, offset, offset + length));
          }
        };
    return logcat(arguments, io.withOutput(splitter), () -> {});
  }

  private static List<BinaryEntry> split(byte[] bytes, int start, int end) {
    ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    List<BinaryEntry> entries = new ArrayList<>();
    for (int at = start; at < end; ) {
      int header = fields.getChar(at + EntryLayout.HEADER_SIZE_OFFSET);
      int payload = fields.getChar(at + EntryLayout.LENGTH_OFFSET);
      int size = Math.max(header, EntryLayout.V1_HEADER_SIZE) + payload;
      entries.add(new BinaryEntry(Arrays.copyOfRange(bytes, at, at + size), true));
      at += size;
    }
    return entries;
  }

  /** Every later header starts as the driver's, except that it has its size where that had zero. */
  private static byte[] withDriversHeaders(List<BinaryEntry> entries) {
    ByteBuffer out = ByteBuffer.allocate(entries.stream().mapToInt(BinaryEntry::size).sum());
    for (BinaryEntry entry : entries) {
      int start = out.position();
      out.put(entry.toBytes(), 0, EntryLayout.V1_HEADER_SIZE).put(entry.payload());
      out.putShort(start + EntryLayout.HEADER_SIZE_OFFSET, (short) 0);
    }
    return Arrays.copyOf(out.array(), out.position());
  }
}
