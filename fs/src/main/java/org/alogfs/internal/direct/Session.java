package org.alogfs.internal.direct;

import org.alogfs.driver.Errno;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.direct.Wire.InterruptIn;
import org.alogfs.internal.direct.Wire.Opcode;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedState;

/** One connection, served by one thread: take a request, answer it or park it, and repeat. */
final class Session {
  private final Device device;
  private final Logs logs;
  private final FuseConnection connection;
  private final Request request;
  private final Reply reply;
  private final Waiters waiters;
  private final SlowCalls slowCalls;
  private final NodeRequests nodes;
  private final FileRequests files;
  private final Takeover takeover;
  private volatile boolean canBeTakenOver;

  /** The kernel sends INIT only once for a mount, so a JVM that takes over is ready without it. */
  private boolean awaitsInit;

  Session(Device device, FuseConnection connection, Loop loop, SharedState state) {
    this.device = device;
    this.logs = device.logs();
    this.connection = connection;
    request = new Request(state.bytes(Layout.INBOX));
    reply = new Reply(connection);
    Checkpoints checkpoints = new Checkpoints(state);
    HeldRequests held = new HeldRequests(state);
    waiters = new Waiters(device, reply, loop, checkpoints, held);
    nodes = new NodeRequests(device, request, reply, checkpoints);
    slowCalls = new SlowCalls(device, held);
    files = new FileRequests(device, request, reply, waiters, slowCalls, checkpoints);
    takeover = new Takeover(device, request, reply, checkpoints, held, state);
    state.initialize(
        () -> {
          device.nodes().forEach(checkpoints::changed);
          awaitsInit = true;
        });
    takeover.settle();
  }

  void run(Runnable ready) {
    while (logs.locked(takeover::recallNext)) {
      serve();
    }
    if (!awaitsInit) {
      canBeTakenOver = true;
      ready.run();
    }
    while (receive()) {
      if (request.opcode() != Opcode.INIT) {
        serve();
      } else if (Handshake.answer(request, reply)) {
        canBeTakenOver = request.intAt(Wire.Init.MINOR) >= Wire.MINOR_WITH_INTERRUPT_BIT;
        ready.run();
      }
    }
  }

  boolean canBeTakenOver() {
    return canBeTakenOver;
  }

  void endBlockedReads() {
    logs.runLocked(waiters::end);
  }

  /** Call with the lock held, after entries may have come in through the sockets. */
  void wakeWaiters() {
    waiters.wakePollers();
    waiters.retryReads();
  }

  /** Returns false once the mount is gone. */
  private boolean receive() {
    while (true) {
      int result = request.receive(connection);
      if (result > 0 || result == -Errors.ENODEV || result == -Errors.ECONNABORTED) {
        return result > 0;
      }
      // ENOENT: the request was withdrawn while we read it.
      if (result != -Errors.EINTR && result != -Errors.ENOENT && result != -Errno.EAGAIN) {
        throw new UserError(
            "cannot read from /dev/fuse: %s. Mount again, or try --engine jnr-fuse.",
            Linux.describe(-result));
      }
    }
  }

  private void serve() {
    logs.lock.lock();
    try {
      // Store the datagrams that were sent before this request, so that it sees their entries.
      logs.catchUp();
      wakeWaiters();
      dispatch();
    } catch (RuntimeException | Error e) {
      reply.sendStatus(request.unique(), device.fault(e));
    } finally {
      logs.lock.unlock();
    }
  }

  private void dispatch() {
    switch (request.opcode()) {
      case Opcode.WRITE -> files.write();
      case Opcode.READ -> files.read();
      case Opcode.POLL -> files.poll();
      case Opcode.IOCTL -> files.ioctl();
      case Opcode.OPEN -> files.open();
      case Opcode.RELEASE -> files.release();
      case Opcode.INTERRUPT -> interrupt();
      case Opcode.LOOKUP -> nodes.lookup();
      case Opcode.GETATTR -> nodes.getattr();
      case Opcode.SETATTR -> nodes.setattr();
      case Opcode.STATFS -> nodes.statfs();
      case Opcode.OPENDIR -> nodes.opendir();
      case Opcode.READDIR -> nodes.readdir();
      case Opcode.RELEASEDIR, Opcode.DESTROY -> reply.sendStatus(request.unique(), 0);
      case Opcode.FSYNC -> reply.sendStatus(request.unique(), -Errno.EINVAL);
      case Opcode.CREATE,
          Opcode.MKNOD,
          Opcode.MKDIR,
          Opcode.SYMLINK,
          Opcode.LINK,
          Opcode.UNLINK,
          Opcode.RMDIR,
          Opcode.RENAME,
          Opcode.RENAME2 ->
          reply.sendStatus(request.unique(), -Errno.EPERM);
      // These take no reply, and our nodes outlive every reference.
      case Opcode.FORGET, Opcode.BATCH_FORGET, Opcode.NOTIFY_REPLY -> {}
      default -> reply.sendStatus(request.unique(), -Errors.ENOSYS);
    }
  }

  /**
   * A request that we do not hold has been answered, or has yet to arrive. EAGAIN suits both: the
   * kernel drops it in the first case, and sends the interrupt again in the second.
   */
  private void interrupt() {
    long target = request.longAt(InterruptIn.UNIQUE);
    // The driver's polls and ioctls cannot be interrupted, so a slow one just goes on.
    if (!waiters.interrupt(target) && !slowCalls.isUnanswered(target)) {
      reply.sendStatus(request.unique(), -Errno.EAGAIN);
    }
  }
}
