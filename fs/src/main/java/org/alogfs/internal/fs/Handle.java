package org.alogfs.internal.fs;

import java.nio.ByteBuffer;
import org.alogfs.driver.Errno;
import org.alogfs.driver.PollEvents;
import org.alogfs.internal.core.Descriptor;

/** An open file. Calls answer a count or a negated errno, and do not wait for entries. */
public interface Handle {
  /**
   * Takes a step past what the requester may not see. Until it returns true, a read, a poll and
   * GET_NEXT_ENTRY_LEN may take long, and must not be called with the logs' lock held.
   */
  default boolean skipOthers(Requester requester) {
    return true;
  }

  /** Fills the target, as a read would; -EAGAIN means that a blocking read should wait. */
  int peek(Requester requester, long offset, ByteBuffer target);

  /** Moves past what the last peek returned, once that has reached the reader. */
  default void consumePeeked() {}

  int write(Requester requester, ByteBuffer payload);

  default int poll(Requester requester) {
    return PollEvents.READABLE | PollEvents.WRITABLE;
  }

  default int ioctl(Requester requester, int request, long argument) {
    return -Errno.ENOTTY;
  }

  /** Returns whether this is a log that is open for reading, which alone takes private ioctls. */
  default boolean readsLog() {
    return false;
  }

  /** See {@link org.alogfs.driver.OpenLog#onNextWrite}. */
  default void onNextWrite(Runnable action) {}

  /** See {@link Descriptor#place}. */
  default long place() {
    return 0;
  }

  default long lost() {
    return 0;
  }

  /** See {@link Descriptor#resume} and {@link Descriptor#appendSequence}. */
  default void resume(long place, long lost, int headerVersion, boolean appendsSequence) {}

  default void close() {}
}
