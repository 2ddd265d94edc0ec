package org.alogfs.internal.direct;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.alogfs.internal.direct.Wire.IoctlOut;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Handle;
import org.alogfs.internal.fs.Requester;
import org.jspecify.annotations.Nullable;

/**
 * Runs the ioctls that read the caller's memory. That memory may be a mapping of a slow file, or of
 * one of our own nodes, so the engine's thread must not wait for it. Each user with such an ioctl
 * pending has one thread, and can hold up only themselves.
 */
final class SlowIoctls {
  private record Call(long unique, Handle handle, Requester caller, int command, long argument) {}

  private final Device device;
  private final Reply reply;
  private final Map<Integer, Queue<Call>> pendingByUid = new HashMap<>();
  private final Set<Long> unanswered = new HashSet<>();

  SlowIoctls(Device device, Connection connection) {
    this.device = device;
    this.reply = new Reply(connection);
  }

  synchronized void submit(long unique, Handle handle, Requester caller, int command, long arg) {
    int uid = caller.euid();
    Queue<Call> pending = pendingByUid.get(uid);
    if (pending == null) {
      Thread worker = new Thread(() -> work(uid), "alogfs-ioctl");
      worker.setDaemon(true);
      worker.start();
      pending = new ArrayDeque<>();
      pendingByUid.put(uid, pending);
    }
    pending.add(new Call(unique, handle, caller, command, arg));
    unanswered.add(unique);
  }

  synchronized boolean isUnanswered(long unique) {
    return unanswered.contains(unique);
  }

  private void work(int uid) {
    for (Call call = next(uid); call != null; call = next(uid)) {
      int result;
      try {
        result = call.handle().ioctl(call.caller(), call.command(), call.argument());
      } catch (RuntimeException | Error e) {
        result = device.fault(e);
      }
      answer(call, result);
    }
  }

  private synchronized @Nullable Call next(int uid) {
    Queue<Call> pending = pendingByUid.get(uid);
    Call call = pending == null ? null : pending.poll();
    if (call == null) {
      pendingByUid.remove(uid);
    }
    return call;
  }

  private synchronized void answer(Call call, int result) {
    unanswered.remove(call.unique());
    reply.sendResult(call.unique(), IoctlOut.BYTES, IoctlOut.RESULT, result);
  }
}
