package org.alogfs.internal.logd;

import org.alogfs.driver.Errno;
import org.alogfs.internal.core.Alarm;
import org.alogfs.internal.core.Follower;
import org.alogfs.internal.linux.Loop;
import org.jspecify.annotations.Nullable;

/** One request to logdr, from its search for where to begin to its last entry. */
final class Delivery {
  /** A reader that takes nothing for this long is cut off, as on Android. */
  private static final int STALL_LIMIT_MILLISECONDS = 32_000;

  private enum Phase {
    /** With a timeout: is there anything to wait for? */
    LOOKING,
    AWAITING_WRAP,
    SEEKING_TAIL,
    STORED,
    NEW
  }

  final Client client;
  final Query query;
  private final Readers readers;
  private final Loop.Task task;
  private final Alarm alarm;
  private final @Nullable Spill spill;
  private Phase phase;
  private Loop.@Nullable Timer timer;
  private boolean blocked;
  private boolean isLastTry;
  private long discardedBefore;
  private long lostTold;

  Delivery(Client client, Query query, Readers readers) {
    this.client = client;
    this.query = query;
    this.readers = readers;
    task = readers.loop.task(client.euid(), this::step);
    spill = query.request.spills() && query.request.extended() ? readers.openSpill(client) : null;
    alarm = new Alarm(query.logs, spill == null ? task::schedule : this::spillNewEntries);
    phase = Phase.LOOKING;
    client.await(Loop.READABLE | Loop.HUNG_UP);
    if (query.request.timeoutSeconds() == 0 || query.request.start() == 0) {
      begin();
    }
    task.schedule();
  }

  /** A hang-up ends it, and so does a second request, unless that asks a spill for another mark. */
  void onEvents(int events) {
    if (events != Loop.WRITABLE && !takeRequestForMark()) {
      close();
      return;
    }
    unblock();
  }

  private boolean takeRequestForMark() {
    if (spill == null || phase != Phase.NEW || client.receive(new byte[1]) <= 0) {
      return false;
    }
    readers.logs.catchUp();
    query.moveHorizon(readers.logs.sequence());
    phase = Phase.STORED;
    return true;
  }

  /** Runs within each write. What does not fit stays in its log, as for any reader. */
  private void spillNewEntries() {
    boolean isSending = phase == Phase.STORED || phase == Phase.NEW;
    for (int left = Query.STEP_ENTRIES;
        spill != null && isSending && left > 0 && spill.hasRoom();
        left--) {
      Follower entry = query.merge.peek();
      if (entry == null) {
        break;
      }
      if (query.selects(entry)) {
        spill.add(readers.packets.encode(entry, query.logId(entry)));
      }
      entry.next();
    }
    alarm.set();
    task.schedule();
  }

  /** The kernel tells of room only when there is much, so a slow reader may have made some. */
  private void tryOnceMore() {
    isLastTry = true;
    unblock();
  }

  private void unblock() {
    cancelTimer();
    blocked = false;
    client.await(Loop.READABLE | Loop.HUNG_UP);
    task.schedule();
  }

  private boolean step() {
    if (client.isClosed() || blocked) {
      return true;
    }
    return switch (phase) {
      case LOOKING -> look();
      case AWAITING_WRAP -> awaitWrap();
      case SEEKING_TAIL -> {
        phase = query.seekTail() ? Phase.STORED : phase;
        yield false;
      }
      case STORED, NEW -> send();
    };
  }

  private boolean look() {
    for (int left = Query.STEP_ENTRIES; left > 0; left--) {
      Follower entry = query.merge.peek();
      if (entry == null && query.request.dump()) {
        begin();
        return false;
      }
      if (entry == null || (query.mayShow(entry) && entry.epochNanos() >= query.request.start())) {
        phase = Phase.AWAITING_WRAP;
        discardedBefore = query.discarded();
        timer = readers.loop.after(query.request.timeoutSeconds() * 1000, this::begin);
        return false;
      }
      entry.next();
    }
    return false;
  }

  private boolean awaitWrap() {
    if (query.discarded() == discardedBefore) {
      alarm.set();
    } else {
      begin();
    }
    return true;
  }

  private void begin() {
    cancelTimer();
    query.begin(readers.logs.sequence());
    phase = Phase.SEEKING_TAIL;
    if (spill != null) {
      alarm.set();
    }
    task.schedule();
  }

  private boolean send() {
    Packets packets = readers.packets;
    long lost = query.merge.lost();
    packets.begin(query.request.extended(), lost - lostTold);
    Spill source = spill == null || spill.isEmpty() ? null : spill;
    if (source != null) {
      source.copyTo(packets);
    }
    boolean exhausted = source == null && gather(packets);
    if (exhausted && phase == Phase.STORED && query.request.extended()) {
      packets.addMark(query.horizon());
    }
    int sent = packets.send(client.fd);
    if (source != null) {
      source.remove(sent);
    }
    lostTold = sent > 0 ? lost : lostTold;
    isLastTry &= sent < 0;
    if (sent < 0 && (sent != -Errno.EAGAIN || isLastTry)) {
      close();
    } else if (sent < packets.count()) {
      if (source == null) {
        query.merge.seekAfter(packets.placeBefore(Math.max(sent, 0)));
      }
      block();
    } else if (!exhausted) {
      return false;
    } else if (query.request.dump()) {
      close();
    } else if (phase == Phase.STORED) {
      phase = Phase.NEW;
      return false;
    } else {
      alarm.set();
    }
    return true;
  }

  /** Returns whether this phase has no more entries. It then leaves room for the mark. */
  private boolean gather(Packets packets) {
    for (int left = Query.STEP_ENTRIES; left > 0 && packets.count() < Packets.CAPACITY; left--) {
      Follower entry = query.merge.peek();
      if (entry == null || (phase == Phase.STORED && entry.sequence() > query.horizon())) {
        return true;
      }
      if (query.selects(entry)) {
        packets.add(entry, query.logId(entry));
      }
      entry.next();
    }
    return false;
  }

  private void block() {
    blocked = true;
    client.await(Loop.READABLE | Loop.HUNG_UP | Loop.WRITABLE);
    if (!query.request.extended()) {
      timer = readers.loop.after(STALL_LIMIT_MILLISECONDS, this::tryOnceMore);
    }
  }

  private void cancelTimer() {
    if (timer != null) {
      timer.cancel();
      timer = null;
    }
  }

  private void close() {
    cancelTimer();
    alarm.close();
    readers.keepLastCounts(this);
    query.close();
    if (spill != null) {
      spill.close();
    }
    client.close();
  }
}
