package org.alogfs.internal.mount;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.protocol.FileNames;

/** Talks to a server through the unlisted files in its mount. No call waits for ever. */
public final class MountClient {
  private static final int ANSWER_SECONDS = 5;
  private static final int REPEATS = 3;
  private static final int MAX_REPLY_BYTES = 16 << 20;

  /** What the server said, a char for each byte, and 0 or the errno that stood in the way. */
  public record Reply(String text, int errno) {}

  private MountClient() {}

  public static boolean meansDead(int errno) {
    return errno == Errors.ENOTCONN || errno == Errors.ECONNABORTED;
  }

  public static Reply status(Path directory) {
    return withFile(
        directory, FileNames.CONTROL, Linux.O_RDONLY | Linux.O_NONBLOCK, fd -> read(fd, false));
  }

  public static Reply command(Path directory, String line) {
    return withFile(directory, FileNames.COMMAND, Linux.O_RDWR, fd -> converse(fd, line));
  }

  /** Asks a server that has just answered to end. Returns 0, or the errno of the refusal. */
  public static int requestStop(Path directory) {
    IntFunction<Reply> stop =
        fd -> {
          // The server may be gone before it answers, so no other failure says anything.
          long written = LIBC.write(fd, UTF_8.encode(Device.STOP_WORD), Device.STOP_WORD.length());
          return new Reply(
              "", written < 0 && Linux.errno() == Errors.ECONNRESET ? Errors.ECONNRESET : 0);
        };
    return withFile(directory, FileNames.CONTROL, Linux.O_WRONLY | Linux.O_NONBLOCK, stop).errno();
  }

  /** Sends one of logd's commands, and reads its reply. */
  public static Reply converse(int fd, String line) {
    ByteBuffer command = ISO_8859_1.encode(line + '\0');
    return LIBC.write(fd, command, command.remaining()) < 0
        ? new Reply("", Linux.errno())
        : read(fd, true);
  }

  /**
   * A call on a stopped server cannot be given a timeout, so it gets a thread that we can leave.
   */
  public static Reply within(int seconds, Callable<Reply> call) {
    FutureTask<Reply> question = new FutureTask<>(() -> repeating(call));
    Thread asker = new Thread(question, "alogfs-control");
    asker.setDaemon(true);
    asker.start();
    try {
      return question.get(seconds, TimeUnit.SECONDS);
    } catch (TimeoutException | InterruptedException e) {
      return new Reply("", Errors.ETIMEDOUT);
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    }
  }

  /**
   * A call breaks off if the server's JVM dies. All of ours are safe to repeat with the next JVM.
   */
  private static Reply repeating(Callable<Reply> call) throws Exception {
    Reply reply = call.call();
    for (int left = REPEATS;
        left > 0 && (reply.errno() == Errors.ECONNRESET || reply.errno() == Errors.EPIPE);
        left--) {
      reply = call.call();
    }
    return reply;
  }

  private static Reply withFile(Path directory, String name, int flags, IntFunction<Reply> use) {
    return within(
        ANSWER_SECONDS,
        () -> {
          int fd =
              LIBC.open(
                  directory.resolve(name).toString(),
                  flags | Linux.O_NOFOLLOW | Linux.O_CLOEXEC,
                  0);
          if (fd < 0) {
            return new Reply("", Linux.errno());
          }
          Reply reply = use.apply(fd);
          LIBC.close(fd);
          return reply;
        });
  }

  private static Reply read(int fd, boolean endsInNul) {
    ByteBuffer buffer = Linux.allocate(Engine.MAX_TRANSFER);
    StringBuilder text = new StringBuilder();
    while (text.length() < MAX_REPLY_BYTES) {
      long count = LIBC.read(fd, Linux.addressOf(buffer), buffer.capacity());
      if (count <= 0) {
        return new Reply(
            text.toString(), count < 0 ? Linux.errno() : endsInNul ? Errors.ECONNRESET : 0);
      }
      text.append(ISO_8859_1.decode(buffer.slice(0, (int) count)));
      if (endsInNul && buffer.get((int) count - 1) == 0) {
        return new Reply(text.substring(0, text.length() - 1), 0);
      }
    }
    return new Reply("", Errors.EPROTO);
  }
}
