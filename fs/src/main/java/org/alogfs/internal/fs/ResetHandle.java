package org.alogfs.internal.fs;

import java.nio.ByteBuffer;
import org.alogfs.internal.linux.Errors;

/**
 * Stands for a .control or .command that was opened under a JVM which has since died. Its state is
 * lost, so every call answers ECONNRESET, and the client opens the file again.
 */
final class ResetHandle implements Handle {
  @Override
  public int peek(Requester requester, long offset, ByteBuffer target) {
    return -Errors.ECONNRESET;
  }

  @Override
  public int write(Requester requester, ByteBuffer payload) {
    return -Errors.ECONNRESET;
  }
}
