package org.alogfs.internal.direct;

import java.nio.ByteBuffer;
import org.alogfs.driver.Errno;
import org.alogfs.driver.Ioctl;
import org.alogfs.internal.direct.Wire.IoctlIn;
import org.alogfs.internal.direct.Wire.IoctlOut;
import org.alogfs.internal.direct.Wire.OpenIn;
import org.alogfs.internal.direct.Wire.OpenOut;
import org.alogfs.internal.direct.Wire.PollIn;
import org.alogfs.internal.direct.Wire.PollOut;
import org.alogfs.internal.direct.Wire.ReadIn;
import org.alogfs.internal.direct.Wire.WriteOut;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Handle;
import org.alogfs.internal.fs.Node;
import org.alogfs.internal.linux.Linux;

/** Answers the requests on open files. */
final class FileRequests {
  /** A kernel ignores those that it does not know. docs/architecture.md says what each is for. */
  private static final int LOG_OPEN_FLAGS =
      OpenOut.DIRECT_IO
          | OpenOut.NONSEEKABLE
          | OpenOut.STREAM
          | OpenOut.NOFLUSH
          | OpenOut.PARALLEL_DIRECT_WRITES;

  private final Device device;
  private final Request request;
  private final Reply reply;
  private final Waiters waiters;
  private final SlowIoctls slowIoctls;

  FileRequests(Device device, Request request, Reply reply, Waiters waiters, SlowIoctls slow) {
    this.device = device;
    this.request = request;
    this.reply = reply;
    this.waiters = waiters;
    this.slowIoctls = slow;
  }

  void open() {
    Node node = device.node(request.nodeId());
    long number = device.open(node, request.intAt(OpenIn.FLAGS), request.requester());
    if (number < 0) {
      reply.sendStatus(request.unique(), (int) number);
      return;
    }
    ByteBuffer out = reply.struct(OpenOut.BYTES);
    out.putLong(OpenOut.FH, number);
    out.putInt(OpenOut.OPEN_FLAGS, node.log() == null ? OpenOut.DIRECT_IO : LOG_OPEN_FLAGS);
    reply.send(request.unique());
  }

  void write() {
    int result = handle().write(request.requester(), request.writtenBytes());
    // Pollers first: once write() has returned, epoll must already say "ready".
    waiters.wakePollers();
    reply.sendResult(request.unique(), WriteOut.BYTES, WriteOut.SIZE, result);
    waiters.retryReads();
  }

  void read() {
    // Only the page cache reads without a lock owner. Refused, splice's caller falls back to read.
    if ((request.intAt(ReadIn.READ_FLAGS) & ReadIn.HAS_LOCK_OWNER) == 0) {
      reply.sendStatus(request.unique(), -Errno.EINVAL);
      return;
    }
    Handle handle = handle();
    int size = request.intAt(ReadIn.SIZE);
    int result = handle.peek(request.requester(), request.longAt(ReadIn.OFFSET), reply.data(size));
    if (result == -Errno.EAGAIN && (request.intAt(ReadIn.FLAGS) & Linux.O_NONBLOCK) == 0) {
      waiters.parkRead(handle, request.unique(), size, request.requester().copy());
    } else if (reply.sendData(request.unique(), result)) {
      handle.consumePeeked();
    }
  }

  void poll() {
    Handle handle = handle();
    // Also when the answer is "ready": edge-triggered epoll will not ask again.
    if ((request.intAt(PollIn.FLAGS) & PollIn.SCHEDULE_NOTIFY) != 0) {
      waiters.parkPoll(handle, request.longAt(PollIn.KH));
    }
    int events = handle.poll(request.requester());
    reply.sendResult(request.unique(), PollOut.BYTES, PollOut.REVENTS, events);
  }

  void ioctl() {
    if (device.node(request.nodeId()).isDirectory()) {
      reply.sendStatus(request.unique(), -Errno.ENOTTY);
      return;
    }
    int command = request.intAt(IoctlIn.CMD);
    long argument = request.longAt(IoctlIn.ARG);
    if (command == Ioctl.SET_VERSION) {
      slowIoctls.submit(request.unique(), handle(), request.requester().copy(), command, argument);
    } else {
      int result = handle().ioctl(request.requester(), command, argument);
      reply.sendResult(request.unique(), IoctlOut.BYTES, IoctlOut.RESULT, result);
    }
  }

  void release() {
    waiters.forget(handle());
    device.release(request.handleNumber());
    reply.sendStatus(request.unique(), 0);
  }

  private Handle handle() {
    return device.handle(request.handleNumber());
  }
}
