package org.alogfs.internal.direct;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.alogfs.driver.Errno;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Handle;
import org.alogfs.internal.fs.Requester;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Loop;

/** The reads and polls that wait for a write: requests kept unanswered, with no thread. */
final class Waiters {
  private static final long NO_POLLER = -1;

  /** The keys are boxed once, here, so that the write that ends the wait allocates nothing. */
  private record ParkedRead(
      Watch watch,
      Long unique,
      Integer uid,
      long handleNumber,
      int size,
      Requester caller,
      boolean blocks,
      int place) {}

  /** Who waits on one handle. The log runs it after a write. */
  private final class Watch implements Runnable {
    final Handle handle;
    final ArrayDeque<ParkedRead> reads = new ArrayDeque<>(1);
    long pollHandle = NO_POLLER;
    boolean skipping;

    Watch(Handle handle) {
      this.handle = handle;
    }

    @Override
    public void run() {
      woken.add(this);
    }
  }

  private final Device device;
  private final Reply reply;
  private final Loop loop;
  private final Checkpoints checkpoints;
  private final HeldRequests held;
  private final Map<Handle, Watch> watches = new HashMap<>();
  private final Map<Long, ParkedRead> readsByUnique = new HashMap<>();
  private final List<Watch> woken = new ArrayList<>();
  private boolean ended;

  Waiters(Device device, Reply reply, Loop loop, Checkpoints checkpoints, HeldRequests held) {
    this.checkpoints = checkpoints;
    this.held = held;
    this.loop = loop;
    this.device = device;
    this.reply = reply;
  }

  /** A read that does not block waits only until what it may not see has been skipped. */
  void parkRead(Request request, Handle handle, int size, boolean blocks) {
    Requester caller = request.requester().copy();
    int place = ended ? -1 : held.hold(request);
    if (place < 0 || device.blockedReads().take(caller.euid()) < 0) {
      reply.sendStatus(request.unique(), ended ? -Errors.ENODEV : -Errors.ENOMEM);
      if (place >= 0) {
        held.release(place);
      }
      return;
    }
    ParkedRead read =
        new ParkedRead(
            watch(handle),
            request.unique(),
            caller.euid(),
            request.handleNumber(),
            size,
            caller,
            blocks,
            place);
    read.watch().reads.add(read);
    readsByUnique.put(read.unique(), read);
    retry(read.watch());
  }

  void parkPoll(Handle handle, long pollHandle) {
    watch(handle).pollHandle = pollHandle;
  }

  private Watch watch(Handle handle) {
    Watch watch = watches.get(handle);
    if (watch == null) {
      watch = new Watch(handle);
      watches.put(handle, watch);
    }
    handle.onNextWrite(watch);
    return watch;
  }

  void forget(Handle handle) {
    watches.remove(handle);
  }

  /** Call after a write. A woken poller polls again, which registers it for the next write. */
  void wakePollers() {
    for (int i = 0; i < woken.size(); i++) {
      Watch watch = woken.get(i);
      if (watch.pollHandle != NO_POLLER) {
        reply.wakePoller(watch.pollHandle);
        watch.pollHandle = NO_POLLER;
      }
    }
  }

  /** Call after {@link #wakePollers}, since this clears the list that both use. */
  void retryReads() {
    for (int i = 0; i < woken.size(); i++) {
      retry(woken.get(i));
    }
    woken.clear();
  }

  private void retry(Watch watch) {
    for (ParkedRead read = watch.reads.peek(); read != null; read = watch.reads.peek()) {
      if (watch.skipping) {
        return;
      }
      int result;
      try {
        if (!watch.handle.skipOthers(read.caller())) {
          skipInSteps(watch, read);
          return;
        }
        result = watch.handle.peek(read.caller(), 0, reply.data(read.size()));
      } catch (RuntimeException | Error e) {
        result = device.fault(e);
      }
      if (result == -Errno.EAGAIN && read.blocks()) {
        watch.handle.onNextWrite(watch);
        return;
      }
      watch.reads.remove();
      finish(read, result);
    }
  }

  private void skipInSteps(Watch watch, ParkedRead read) {
    watch.skipping = true;
    BooleanSupplier step =
        () -> {
          watch.skipping = !watch.reads.isEmpty() && !watch.handle.skipOthers(read.caller());
          retry(watch);
          return !watch.skipping;
        };
    loop.task(read.uid(), step).schedule();
  }

  /** Returns false if no such read waits. */
  boolean interrupt(long unique) {
    ParkedRead read = readsByUnique.get(unique);
    if (read == null) {
      return false;
    }
    read.watch().reads.removeIf(other -> other.unique() == unique);
    finish(read, -Errors.EINTR);
    return true;
  }

  void end() {
    ended = true;
    for (ParkedRead read : List.copyOf(readsByUnique.values())) {
      read.watch().reads.clear();
      finish(read, -Errors.ENODEV);
    }
  }

  private void finish(ParkedRead read, int result) {
    readsByUnique.remove(read.unique());
    device.blockedReads().giveBack(read.uid());
    deliver(read.unique(), read.handleNumber(), read.watch().handle, result);
    held.release(read.place());
  }

  /**
   * Answers a read with what was peeked, or an error. An entry is consumed once the kernel has it.
   */
  void deliver(long unique, long handleNumber, Handle handle, int result) {
    if (result <= 0) {
      reply.sendData(unique, result);
      return;
    }
    checkpoints.delivering(unique, handleNumber, handle);
    boolean arrived = reply.sendData(unique, result);
    checkpoints.endDelivery(arrived);
    if (arrived) {
      handle.consumePeeked();
    }
  }
}
