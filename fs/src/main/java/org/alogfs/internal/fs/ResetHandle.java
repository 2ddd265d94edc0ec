package org.alogfs.internal.fs;

import java.nio.ByteBuffer;
import org.alogfs.internal.linux.Errors;

/** A conversation that ended with the JVM that held it. Its client opens the file again. */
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
