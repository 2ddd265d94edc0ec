package org.alogfs.internal.fs;

import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.alogfs.driver.Errno;
import org.alogfs.internal.core.Logs;

/** An unlisted node that reads as a plain file, opened. */
class ContentHandle implements Handle {
  private final Logs logs;
  private final Supplier<ByteBuffer> content;

  ContentHandle(Logs logs, Supplier<ByteBuffer> content) {
    this.logs = logs;
    this.content = content;
  }

  @Override
  public int peek(Requester requester, long offset, ByteBuffer target) {
    return logs.locked(
        () -> {
          ByteBuffer bytes = content.get();
          int from = (int) Math.min(offset, bytes.limit());
          int length = Math.min(target.remaining(), bytes.limit() - from);
          target.put(bytes.slice(from, length));
          return length;
        });
  }

  @Override
  public int write(Requester requester, ByteBuffer payload) {
    return -Errno.EINVAL;
  }
}
