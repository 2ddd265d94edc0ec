package org.alogfs.internal.direct;

import java.nio.ByteBuffer;
import java.util.function.ToIntFunction;
import org.alogfs.driver.Errno;
import org.alogfs.driver.Ioctl;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.direct.Wire.IoctlIn;
import org.alogfs.internal.direct.Wire.IoctlOut;
import org.alogfs.internal.direct.Wire.OpenIn;
import org.alogfs.internal.direct.Wire.OpenOut;
import org.alogfs.internal.direct.Wire.PollIn;
import org.alogfs.internal.direct.Wire.PollOut;
import org.alogfs.internal.direct.Wire.ReadIn;
import org.alogfs.internal.direct.Wire.WriteIn;
import org.alogfs.internal.direct.Wire.WriteOut;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Handle;
import org.alogfs.internal.fs.Node;
import org.alogfs.internal.fs.OpenParameters;
import org.alogfs.internal.fs.Requester;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.protocol.PrivateIoctl;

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
  private final SlowCalls slowCalls;
  private final Checkpoints checkpoints;

  FileRequests(
      Device device,
      Request request,
      Reply reply,
      Waiters waiters,
      SlowCalls slow,
      Checkpoints checkpoints) {
    this.checkpoints = checkpoints;
    this.device = device;
    this.request = request;
    this.reply = reply;
    this.waiters = waiters;
    this.slowCalls = slow;
  }

  void open() {
    Node node = device.node(request.nodeId());
    OpenParameters opening =
        OpenParameters.of(node, request.intAt(OpenIn.FLAGS), request.requester());
    long number = device.open(node, opening, request.requester());
    if (number < 0) {
      reply.sendStatus(request.unique(), (int) number);
      return;
    }
    checkpoints.opened(request.unique(), number, node, opening, device.handle(number));
    ByteBuffer out = reply.struct(OpenOut.BYTES);
    out.putLong(OpenOut.FH, number);
    out.putInt(OpenOut.OPEN_FLAGS, node.log() == null ? OpenOut.DIRECT_IO : LOG_OPEN_FLAGS);
    reply.send(request.unique());
  }

  void write() {
    Handle handle = handle();
    if ((request.intAt(WriteIn.FLAGS) & Linux.O_APPEND) != 0) {
      device.noteAppend(handle, request.longAt(WriteIn.OFFSET));
    }
    Log log = device.node(request.nodeId()).log();
    if (log != null) {
      checkpoints.writing(request.unique(), log);
    }
    int result = handle.write(request.requester(), request.writtenBytes());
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
    boolean blocks = (request.intAt(ReadIn.FLAGS) & Linux.O_NONBLOCK) == 0;
    Requester caller = request.requester();
    boolean quick = handle.skipOthers(caller);
    int result = quick ? handle.peek(caller, request.longAt(ReadIn.OFFSET), reply.data(size)) : 0;
    if (!quick || (result == -Errno.EAGAIN && blocks)) {
      waiters.parkRead(request, handle, size, blocks);
    } else {
      waiters.deliver(request.unique(), request.handleNumber(), handle, result);
    }
  }

  void poll() {
    Handle handle = handle();
    // Also when the answer is "ready": edge-triggered epoll will not ask again.
    if ((request.intAt(PollIn.FLAGS) & PollIn.SCHEDULE_NOTIFY) != 0) {
      checkpoints.polled(request.handleNumber(), request.longAt(PollIn.KH));
      waiters.parkPoll(handle, request.longAt(PollIn.KH));
    }
    answer(handle.skipOthers(request.requester()), handle::poll, PollOut.BYTES, PollOut.REVENTS);
  }

  void ioctl() {
    if (device.node(request.nodeId()).isDirectory()) {
      reply.sendStatus(request.unique(), -Errno.ENOTTY);
      return;
    }
    int command = request.intAt(IoctlIn.CMD);
    long argument = request.longAt(IoctlIn.ARG);
    Handle handle = handle();
    if (command == Ioctl.SET_VERSION) {
      setVersion(handle, argument);
      return;
    }
    if (command == PrivateIoctl.GET_SEQUENCE && handle.readsLog()) {
      reply.struct(IoctlOut.BYTES + Long.BYTES).putLong(IoctlOut.BYTES, device.logs().sequence());
      reply.send(request.unique());
      return;
    }
    if (command == PrivateIoctl.APPEND_SEQUENCE) {
      checkpoints.appendsSequence(request.handleNumber());
    }
    boolean quick = command != Ioctl.GET_NEXT_ENTRY_LEN || handle.skipOthers(request.requester());
    answer(
        quick, caller -> handle.ioctl(caller, command, argument), IoctlOut.BYTES, IoctlOut.RESULT);
  }

  private void setVersion(Handle handle, long address) {
    long unique = request.unique();
    long number = request.handleNumber();
    Requester caller = request.requester().copy();
    slowCalls.submit(
        request,
        () -> handle.ioctl(caller, Ioctl.SET_VERSION, address),
        result -> {
          if (result == 0) {
            checkpoints.versionSet(number, handle.ioctl(caller, Ioctl.GET_VERSION, 0));
          }
          reply.sendResult(unique, IoctlOut.BYTES, IoctlOut.RESULT, result);
        });
  }

  /**
   * Makes a call whose result is one field of a struct: here if it is quick, else on a thread of
   * {@link SlowCalls}.
   */
  private void answer(boolean quick, ToIntFunction<Requester> call, int structSize, int field) {
    long unique = request.unique();
    if (quick) {
      reply.sendResult(unique, structSize, field, call.applyAsInt(request.requester()));
      return;
    }
    Requester caller = request.requester().copy();
    slowCalls.submit(
        request,
        () -> call.applyAsInt(caller),
        result -> reply.sendResult(unique, structSize, field, result));
  }

  void release() {
    // A dead JVM may have got as far as closing it.
    if (device.isOpen(request.handleNumber())) {
      checkpoints.released(request.handleNumber());
      waiters.forget(handle());
      device.release(request.handleNumber());
    }
    reply.sendStatus(request.unique(), 0);
  }

  private Handle handle() {
    return device.handle(request.handleNumber());
  }
}
