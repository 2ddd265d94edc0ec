package org.alogfs.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.client.DeviceException;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.protocol.Notice;
import org.jspecify.annotations.Nullable;

/** Sends logd's commands, to its socket or to a mount of ours. Not thread-safe. */
public final class ControlClient {
  /** What the oldest logd takes, less the NUL. */
  public static final int MAX_BYTES = 1023;

  private static final int MAX_REPLY_BYTES = 4 << 20;
  private static final String FRAME_END = "\n\f";

  private final Path path;
  private final boolean isSocket;
  private final ByteBuffer buffer = Linux.allocate(16 << 10);

  private ControlClient(Path path, boolean isSocket) {
    this.path = path;
    this.isSocket = isSocket;
  }

  public static ControlClient ofSockets(Path directory) {
    return new ControlClient(directory.resolve(FileNames.CONTROL_SOCKET), true);
  }

  /** Returns null for a directory that takes none, such as the real driver's. */
  public static @Nullable ControlClient ofMount(Path directory) {
    Path file = directory.resolve(FileNames.COMMAND);
    // A plain file of that name must not be written to.
    return Notice.read(directory) != null && Files.exists(file)
        ? new ControlClient(file, false)
        : null;
  }

  /** Returns the word for a log: its id, or for any other log @NAME. */
  public static String wordFor(String log) {
    return LogIds.of(log) >= 0 ? String.valueOf(LogIds.of(log)) : quote("@" + log);
  }

  /** Makes one word of any text. */
  public static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** Returns the text of a framed reply, or null for any other. */
  public static @Nullable String unframe(String reply) {
    int start = reply.indexOf('\n') + 1;
    int end = reply.length() - FRAME_END.length();
    return reply.endsWith(FRAME_END) && start <= end ? reply.substring(start, end) : null;
  }

  /** For a command that is safe to repeat, as it is once if the server hangs up without a reply. */
  public String ask(String command) throws DeviceException {
    String reply = exchange(command);
    return reply != null ? reply : askOnce(command);
  }

  public String askOnce(String command) throws DeviceException {
    String reply = exchange(command);
    if (reply == null) {
      throw new DeviceException(path, Errors.ECONNRESET, "The server hung up without a reply");
    }
    return reply;
  }

  private @Nullable String exchange(String command) throws DeviceException {
    String request = command + '\0';
    try (ServerConnection connection =
        isSocket
            ? ServerConnection.toSocket(path, UnixSockets.STREAM, request, buffer)
            : ServerConnection.toFile(path, request, buffer)) {
      ByteArrayOutputStream reply = new ByteArrayOutputStream();
      while (reply.size() <= MAX_REPLY_BYTES) {
        int length = connection.readWithin(ServerConnection.TIMEOUT_SECONDS);
        if (length == 0) {
          return null;
        }
        for (int i = 0; i < length; i++) {
          if (buffer.get(i) == 0) {
            return reply.toString(UTF_8);
          }
          reply.write(buffer.get(i));
        }
      }
      throw new DeviceException(path, Errors.EPROTO, "The reply is over 4 MiB");
    }
  }
}
