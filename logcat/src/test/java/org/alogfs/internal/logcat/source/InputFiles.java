package org.alogfs.internal.logcat.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.options.OptionParser;
import org.alogfs.internal.logcat.options.Options;

/** Files for --input, and the entries that they give. */
final class InputFiles {
  private final Path directory;
  private final List<String> arguments = new ArrayList<>();

  InputFiles(Path directory) {
    this.directory = directory;
  }

  InputFiles add(String text) throws IOException {
    return add(text.getBytes(UTF_8));
  }

  InputFiles add(byte[] bytes) throws IOException {
    Path file = Files.write(Files.createTempFile(directory, "input", null), bytes);
    arguments.addAll(List.of("--input", file.toString()));
    return this;
  }

  List<SourceEntry> read(String... options) {
    String[] all = Stream.concat(Stream.of(options), arguments.stream()).toArray(String[]::new);
    Options parsed = OptionParser.parse(all);
    InputSource source = new InputSource(parsed, new Inputs(parsed), () -> {});
    return Stream.generate(source::next).takeWhile(Objects::nonNull).toList();
  }

  static String textOf(SourceEntry item) {
    return item.entry() instanceof TextEntry text
        ? new String(text.text(), UTF_8)
        : Message.ofText(((BinaryEntry) item.entry()).payload(), false).text();
  }

  /** Returns an entry with a version 4 header. */
  static byte[] binary(int logId, int pid, int seconds, byte[] payload) {
    ByteBuffer entry = ByteBuffer.allocate(28 + payload.length).order(ByteOrder.nativeOrder());
    entry.putShort((short) payload.length).putShort((short) 28).putInt(pid).putInt(pid);
    return entry.putInt(seconds).putInt(0).putInt(logId).putInt(0).put(payload).array();
  }
}
