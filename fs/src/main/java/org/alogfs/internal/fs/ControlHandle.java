package org.alogfs.internal.fs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.alogfs.driver.Errno;
import org.alogfs.driver.PollEvents;

/** The control file, opened: it reads as the status at that instant, and takes the stop word. */
final class ControlHandle implements Handle {
  private final byte[] status;
  private final Runnable stop;

  ControlHandle(DeviceStatus status, Runnable stop) {
    this.status = status.encode().getBytes(UTF_8);
    this.stop = stop;
  }

  @Override
  public int peek(Requester requester, long offset, ByteBuffer target) {
    int from = (int) Math.min(offset, status.length);
    int length = Math.min(target.remaining(), status.length - from);
    target.put(status, from, length);
    return length;
  }

  @Override
  public void consumePeeked() {}

  @Override
  public int write(Requester requester, ByteBuffer payload) {
    int length = payload.remaining();
    if (!UTF_8.decode(payload).toString().strip().equals(Device.STOP_WORD)) {
      return -Errno.EINVAL;
    }
    stop.run();
    return length;
  }

  @Override
  public int poll(Requester requester) {
    return PollEvents.READABLE | PollEvents.WRITABLE;
  }

  @Override
  public int ioctl(Requester requester, int request, long argument) {
    return -Errno.ENOTTY;
  }

  @Override
  public void onNextWrite(Runnable action) {}

  @Override
  public void close() {}
}
