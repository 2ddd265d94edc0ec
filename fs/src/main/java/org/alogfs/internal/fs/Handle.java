package org.alogfs.internal.fs;

import java.nio.ByteBuffer;

/** An open file. Calls answer a count or a negated errno, and do not wait for entries. */
public interface Handle {
  /** Fills the target, as a read would; -EAGAIN means that a blocking read should wait. */
  int peek(Requester requester, long offset, ByteBuffer target);

  /** Makes the last peek a read. */
  void consumePeeked();

  int write(Requester requester, ByteBuffer payload);

  int poll(Requester requester);

  int ioctl(Requester requester, int request, long argument);

  /** See {@link org.alogfs.internal.core.Descriptor#onNextWrite}. */
  void onNextWrite(Runnable action);

  void close();
}
