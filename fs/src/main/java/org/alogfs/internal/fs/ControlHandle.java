package org.alogfs.internal.fs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.alogfs.driver.Errno;
import org.alogfs.internal.core.Logs;

/** The control file, opened: it reads as the status at that instant, and takes the stop word. */
final class ControlHandle extends ContentHandle {
  private final Runnable stop;

  ControlHandle(Logs logs, ByteBuffer status, Runnable stop) {
    super(logs, () -> status);
    this.stop = stop;
  }

  @Override
  public int write(Requester requester, ByteBuffer payload) {
    int length = payload.remaining();
    if (!UTF_8.decode(payload).toString().strip().equals(Device.STOP_WORD)) {
      return -Errno.EINVAL;
    }
    stop.run();
    return length;
  }
}
