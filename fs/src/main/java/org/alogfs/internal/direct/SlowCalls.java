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

/**
 * Runs the polls and ioctls that the engine's thread must not wait for: those that have many of
 * other users' entries to skip first, and those that read the caller's memory, which may be a
 * mapping of a slow file or of one of our own nodes. Each user with such a call pending has one
 * thread, and can hold up only themselves.
 */
final class SlowCalls {
  private record Call(long unique, IntSupplier work, IntConsumer answer) {}

  private final Device device;
  private final Map<Integer, Queue<Call>> pendingByUid = new HashMap<>();
  private final Set<Long> unanswered = new HashSet<>();

  SlowCalls(Device device) {
    this.device = device;
  }

  /** The lock is held for this call, and for the answer, but not for the work. */
  void submit(long unique, int uid, IntSupplier work, IntConsumer answer) {
    Queue<Call> pending = pendingByUid.get(uid);
    if (pending == null) {
      Thread worker = new Thread(() -> work(uid), "alogfs-slow-call");
      worker.setDaemon(true);
      worker.start();
      pending = new ArrayDeque<>();
      pendingByUid.put(uid, pending);
    }
    pending.add(new Call(unique, work, answer));
    unanswered.add(unique);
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
              unanswered.remove(call.unique());
            });
  }
}
