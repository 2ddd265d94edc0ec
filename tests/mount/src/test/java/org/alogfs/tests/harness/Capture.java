package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Builds what 'logcat -B' writes. Entries start at 2023-11-14 22:13:20.123456789 UTC, a second
 * apart.
 */
public final class Capture {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private int count;

  /** Each char of a payload is one byte. The pids count from 100, and the tids from 200. */
  public static Capture of(String... payloads) {
    Capture capture = new Capture();
    for (String payload : payloads) {
      capture.add(payload, 20, 0);
    }
    return capture;
  }

  /** Adds an entry with a version 3 header. */
  public Capture withLogId(int id, String payload) {
    add(payload, 24, id);
    return this;
  }

  private void add(String payload, int headerSize, int id) {
    ByteBuffer header = ByteBuffer.allocate(24).order(ByteOrder.nativeOrder());
    header.putShort((short) payload.length()).putShort((short) (headerSize == 20 ? 0 : headerSize));
    header
        .putInt(100 + count)
        .putInt(200 + count)
        .putInt(1_700_000_000 + count)
        .putInt(123_456_789);
    bytes.write(header.putInt(id).array(), 0, headerSize);
    bytes.writeBytes(payload.getBytes(ISO_8859_1));
    count++;
  }

  public byte[] bytes() {
    return bytes.toByteArray();
  }

  /** Writes it to the file "capture" in this directory. */
  public Path saveIn(Path directory) {
    return Io.get(() -> Files.write(directory.resolve("capture"), bytes()));
  }

  /** A logcat that reads this capture from standard input, in UTC. */
  public Command logcat(Object... arguments) {
    return Command.of("logcat", "--input", "-", arguments)
        .env("TZ", "UTC")
        .env("TERM", "xterm")
        .input(bytes());
  }

  /** Returns what {@link #logcat} prints, which must come with no warning. */
  public byte[] shownBytes(Object... arguments) {
    return logcat(arguments).quietOutputBytes();
  }

  /** As {@link #shownBytes}, with a char for each byte. */
  public String shown(Object... arguments) {
    return new String(shownBytes(arguments), ISO_8859_1);
  }
}
