package org.alogfs.internal.mount;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.DeviceStatus;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/** Talks to a server through the control file in its mount. No call waits for ever. */
public final class Control {
  private static final int ANSWER_SECONDS = 5;
  private static final int MAX_STATUS_BYTES = 16 << 20;

  /** The status, or else the errno that stood in the way. */
  public record Answer(@Nullable DeviceStatus status, int errno) {
    public boolean isDead() {
      return errno == Errors.ENOTCONN || errno == Errors.ECONNABORTED;
    }
  }

  private Control() {}

  /** Returns the status of the device in this directory, or fails with why it is down. */
  public static DeviceStatus status(Path directory) {
    Answer answer = ask(directory);
    DeviceStatus status = answer.status();
    if (status != null) {
      return status;
    }
    boolean refused = Set.of(Errors.EACCES, Errors.EMFILE, Errors.ENFILE).contains(answer.errno());
    throw new UserError(
        "%s %s: %s", directory, refused ? "cannot be asked" : "is down", explain(answer));
  }

  public static String explain(Answer answer) {
    if (answer.isDead()) {
      return "its server has died. 'alogfs mount' replaces it, and 'alogfs unmount' removes it.";
    }
    return switch (answer.errno()) {
      case Errors.ENOENT, Errors.ENOTDIR ->
          "alogfs is not mounted there. Run 'alogfs mount', or name the right directory.";
      case Errors.ETIMEDOUT ->
          "its server does not answer. If it is stopped, continue it; else 'alogfs unmount'.";
      case Errors.EACCES -> "Permission denied. Ask as the user who mounted it.";
      default -> Linux.describe(answer.errno()) + ". Try again.";
    };
  }

  public static Answer ask(Path directory) {
    FutureTask<Answer> question = new FutureTask<>(() -> read(directory));
    Thread asker = new Thread(question, "alogfs-control");
    asker.setDaemon(true);
    asker.start();
    try {
      return question.get(ANSWER_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException | InterruptedException e) {
      return new Answer(null, Errors.ETIMEDOUT);
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    }
  }

  /** Asks a server that has just answered to end. Returns 0, or the errno of the refusal. */
  public static int requestStop(Path directory) {
    int fd = open(directory, Linux.O_WRONLY);
    if (fd < 0) {
      return Linux.errno();
    }
    ByteBuffer word = UTF_8.encode(Device.STOP_WORD);
    // The server may be gone before it answers, so the result says nothing.
    LIBC.write(fd, word, word.remaining());
    LIBC.close(fd);
    return 0;
  }

  private static int open(Path directory, int access) {
    String file = directory.resolve(Device.CONTROL_FILE).toString();
    return LIBC.open(file, access | Linux.O_NOFOLLOW | Linux.O_NONBLOCK | Linux.O_CLOEXEC, 0);
  }

  private static Answer read(Path directory) {
    int fd = open(directory, Linux.O_RDONLY);
    if (fd < 0) {
      return new Answer(null, Linux.errno());
    }
    try {
      ByteBuffer buffer = Linux.allocate(Engine.MAX_TRANSFER);
      byte[] chunk = new byte[buffer.capacity()];
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      long count;
      while ((count = LIBC.read(fd, Linux.addressOf(buffer), chunk.length)) > 0
          && text.size() < MAX_STATUS_BYTES) {
        buffer.get(0, chunk);
        text.write(chunk, 0, (int) count);
      }
      int errno = count < 0 ? Linux.errno() : Errors.ENOENT;
      DeviceStatus status = DeviceStatus.decode(text.toString(UTF_8)).orElse(null);
      return new Answer(status, status == null ? errno : 0);
    } finally {
      LIBC.close(fd);
    }
  }
}
