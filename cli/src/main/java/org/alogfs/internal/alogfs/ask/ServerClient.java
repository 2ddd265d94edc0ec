package org.alogfs.internal.alogfs.ask;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.alogfs.internal.client.OtherServers;
import org.alogfs.internal.doors.SocketDirectory;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.mount.MountClient;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.PropertyArea;
import org.alogfs.internal.protocol.Replies;
import org.alogfs.internal.status.DeviceStatus;
import org.jspecify.annotations.Nullable;

/** Talks to a running server, through its mount or its sockets. No call waits for ever. */
public final class ServerClient {
  private static final int ANSWER_SECONDS = 5;

  private final Path directory;
  private final boolean isSockets;

  public ServerClient(Path directory) {
    this.directory = directory;
    this.isSockets = SocketDirectory.isOne(directory);
  }

  /** The status, or else the errno that stood in the way. */
  public record Answer(@Nullable DeviceStatus status, int errno) {
    boolean isDead() {
      return MountClient.meansDead(errno) || errno == Errors.ECONNREFUSED;
    }
  }

  /** Returns the status, or fails with why the device is down. */
  public DeviceStatus status() {
    Answer answer = ask();
    DeviceStatus status = answer.status();
    if (status != null) {
      return status;
    }
    boolean refused =
        Set.of(Errors.EACCES, Errors.EMFILE, Errors.ENFILE, Errors.EPROTO).contains(answer.errno());
    throw new UserError(
        "%s %s: %s", directory, refused ? "cannot be asked" : "is down", explain(answer));
  }

  /** Returns the numbers of the status by their keys; none if the server does not answer. */
  public Map<String, Long> counts() {
    Map<String, Long> counts = new HashMap<>();
    DeviceStatus status = ask().status();
    if (status != null) {
      status
          .facts()
          .forEach(
              (key, value) -> {
                if (value instanceof Long count) {
                  counts.put(key, count);
                }
              });
    }
    return counts;
  }

  /** Returns the reply to a command. Each char of both stands for one byte. */
  public String command(String line) {
    status();
    return commandOnceUp(line);
  }

  /** As {@link #command}, for a server that has answered before. */
  public String commandOnceUp(String line) {
    MountClient.Reply reply = isSockets ? overSocket(line) : MountClient.command(directory, line);
    if (reply.errno() != 0) {
      throw new UserError(
          "%s cannot be asked: %s", directory, explain(new Answer(null, reply.errno())));
    }
    return reply.text();
  }

  public PropertyArea propertyArea() {
    status();
    Path file = directory.resolve(FileNames.PROPERTIES);
    try {
      return new PropertyArea(ByteBuffer.wrap(Files.readAllBytes(file)));
    } catch (IOException e) {
      throw new UserError("cannot read %s: %s. Start the server anew.", file, UserError.reason(e));
    }
  }

  public boolean isSockets() {
    return isSockets;
  }

  public Answer ask() {
    MountClient.Reply reply =
        isSockets ? overSocket("alogfs.status") : MountClient.status(directory);
    DeviceStatus status = DeviceStatus.decode(reply.text()).orElse(null);
    int foreign = isSockets ? Errors.EPROTO : Errors.ENOENT;
    return new Answer(status, status != null ? 0 : reply.errno() != 0 ? reply.errno() : foreign);
  }

  /** Asks a server that has just answered to end. Returns whether the caller may. */
  public boolean requestStop() {
    return isSockets
        ? !overSocket("alogfs.stop").text().equals(Replies.NOT_PERMITTED)
        : MountClient.requestStop(directory) != Errors.EACCES;
  }

  public String explain(Answer answer) {
    if (answer.isDead()) {
      return "its server has died. 'alogfs %s' replaces it, and 'alogfs unmount' removes it. If nobody killed it, look in dmesg for a memory limit."
          .formatted(isSockets ? "logd" : "mount");
    }
    return switch (answer.errno()) {
      case Errors.ENOENT, Errors.ENOTDIR ->
          "alogfs is not mounted there. "
              + Objects.requireNonNullElse(
                  OtherServers.adviceFor(directory),
                  "Run 'alogfs mount' or 'alogfs logd', or name the right directory.");
      case Errors.ETIMEDOUT ->
          "its server does not answer. If it is stopped, continue it; else 'alogfs unmount'.";
      case Errors.EACCES -> "Permission denied. Ask as the user who mounted it.";
      case Errors.EPROTO -> "its logd is not alogfs. 'logcat -S' shows what that holds.";
      default -> Linux.describe(answer.errno()) + ". Try again.";
    };
  }

  private MountClient.Reply overSocket(String line) {
    return MountClient.within(
        ANSWER_SECONDS,
        () -> {
          int fd = UnixSockets.createBlocking(UnixSockets.STREAM);
          int errno = UnixSockets.connect(fd, directory.resolve(FileNames.CONTROL_SOCKET));
          MountClient.Reply reply =
              errno == 0 ? MountClient.converse(fd, line) : new MountClient.Reply("", errno);
          LIBC.close(fd);
          return reply;
        });
  }
}
