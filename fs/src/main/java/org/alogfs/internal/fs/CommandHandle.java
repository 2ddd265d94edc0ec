package org.alogfs.internal.fs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import org.alogfs.driver.Errno;
import org.alogfs.driver.PollEvents;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.linux.Errors;
import org.jspecify.annotations.Nullable;

/** The command file, opened: a write is one of logd's commands, and reading gives its reply. */
final class CommandHandle implements Handle {
  private final Logs logs;
  private final ServerCallbacks server;
  private final Identity opener;

  /** Null while a command is under way. */
  private @Nullable ByteBuffer reply = ByteBuffer.allocate(0);

  private int peeked;
  private Runnable onReply = () -> {};

  CommandHandle(Logs logs, ServerCallbacks server, Identity opener) {
    this.logs = logs;
    this.server = server;
    this.opener = opener;
  }

  @Override
  public int write(Requester requester, ByteBuffer payload) {
    String command = ISO_8859_1.decode(payload).toString();
    if (command.isEmpty() || command.indexOf('\0') != command.length() - 1) {
      return -Errno.EINVAL;
    }
    return logs.locked(
        () -> {
          if (reply == null) {
            return -Errors.EBUSY;
          }
          reply = null;
          server.submit(opener, command.substring(0, command.length() - 1), this::answer);
          return command.length();
        });
  }

  private void answer(byte[] bytes) {
    reply = ByteBuffer.wrap(bytes);
    onReply.run();
    onReply = () -> {};
  }

  @Override
  public int peek(Requester requester, long offset, ByteBuffer target) {
    return logs.locked(
        () -> {
          peeked = 0;
          if (reply == null) {
            return -Errno.EAGAIN;
          }
          peeked = Math.min(target.remaining(), reply.remaining());
          target.put(reply.slice(reply.position(), peeked));
          return peeked;
        });
  }

  @Override
  public void consumePeeked() {
    logs.runLocked(
        () -> {
          if (reply != null) {
            reply.position(reply.position() + peeked);
          }
          peeked = 0;
        });
  }

  @Override
  public int poll(Requester requester) {
    return logs.locked(() -> reply == null ? 0 : PollEvents.READABLE | PollEvents.WRITABLE);
  }

  @Override
  public void onNextWrite(Runnable action) {
    logs.runLocked(() -> onReply = action);
  }
}
