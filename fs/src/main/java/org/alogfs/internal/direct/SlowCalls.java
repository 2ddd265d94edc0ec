package org.alogfs.internal.direct;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.linux.Errors;

/**
 * Runs the polls and ioctls that the engine's thread must not wait for: those that have many of
 * other users' entries to skip first, and those that read the caller's memory, which may be a
 * mapping of a slow file or of one of our own nodes. Each user with such a call pending has one
 * thread, and can hold up only themselves.
 */
final class SlowCalls {
  private record Call(long unique, int place, IntSupplier work, IntConsumer answer) {}

  private final Device device;
  private final HeldRequests held;
  private final Map<Integer, Queue<Call>> pendingByUid = new HashMap<>();
  private final Set<Long> unanswered = new HashSet<>();

  SlowCalls(Device device, HeldRequests held) {
    this.held = held;
    this.device = device;
  }

  /** The lock is held for this call, and for the answer, but not for the work. */
  void submit(Request request, IntSupplier work, IntConsumer answer) {
    int uid = request.requester().euid();
    Queue<Call> pending = pendingByUid.get(uid);
    if (pending == null) {
      Thread worker = new Thread(() -> work(uid), "alogfs-slow-call");
      worker.setDaemon(true);
      worker.start();
      pending = new ArrayDeque<>();
      pendingByUid.put(uid, pending);
    }
    int place = held.hold(request);
    if (place < 0) {
      answer.accept(-Errors.ENOMEM);
      return;
    }
    pending.add(new Call(request.unique(), place, work, answer));
    unanswered.add(request.unique());
  }

  boolean isUnanswered(long unique) {
    return unanswered.contains(unique);
  }

  private void work(int uid) {
    Supplier<Optional<Call>> next = () -> next(uid);
    for (Optional<Call> call = device.logs().locked(next);
        call.isPresent();
        call = device.logs().locked(next)) {
      answer(call.get(), resultOf(call.get()));
    }
  }

  private Optional<Call> next(int uid) {
    Call call = Objects.requireNonNull(pendingByUid.get(uid)).poll();
    if (call == null) {
      pendingByUid.remove(uid);
    }
    return Optional.ofNullable(call);
  }

  private int resultOf(Call call) {
    try {
      return call.work().getAsInt();
    } catch (RuntimeException | Error e) {
      return device.fault(e);
    }
  }

  private void answer(Call call, int result) {
    device
        .logs()
        .runLocked(
            () -> {
              call.answer().accept(result);
              held.release(call.place());
              unanswered.remove(call.unique());
            });
  }
}
