package org.alogfs.internal.core;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which a log changes other than at its ends: its entries are copied through a sieve
 * into a new ring, which then takes the old one's place. A resize, a user's clear and pruning are
 * all this.
 *
 * <p>It goes in short steps, between which the old ring is written and read as ever. Until the last
 * entry is copied nothing has happened, so a kill at any point leaves one whole ring.
 */
public final class Rewrite {
  /** About how many stored bytes one step looks at. */
  static final int STEP_BYTES = 16 << 10;

  enum Reason {
    RESIZE,
    CLEAR,
    PRUNE
  }

  private enum Phase {
    RESERVE,
    STUDY,
    COPY,
    RELEASE,
    DONE
  }

  final Reason reason;
  private final Log log;
  private final RingSpace space;
  final Sieve sieve;
  private final Tallies droppedByUid = new Tallies();

  /** 0 to keep the size. */
  private int askedSize;

  private Phase phase = Phase.RESERVE;
  private @Nullable EntryRing draft;
  private @Nullable Follower source;
  private @Nullable String failure;
  private long dropped;
  private long didNotFit;

  Rewrite(Log log, RingSpace space, Reason reason, int askedSize, Sieve sieve) {
    this.log = log;
    this.space = space;
    this.reason = reason;
    this.askedSize = askedSize;
    this.sieve = sieve;
  }

  /** Works a little on this, or on the rewrite that it waits for. Returns whether it is done. */
  public boolean advance() {
    if (!isDone()) {
      log.rewrites().step();
    }
    return isDone();
  }

  /** Once it is done: why it changed nothing, if so. */
  public @Nullable String failure() {
    return failure;
  }

  boolean isDone() {
    return phase == Phase.DONE;
  }

  void step() {
    switch (phase) {
      case RESERVE -> reserve();
      case STUDY -> phase = sieve.study() ? Phase.COPY : phase;
      case COPY -> copy(Objects.requireNonNull(draft));
      case RELEASE -> phase = keepsSpare() || space.release() ? Phase.DONE : phase;
      case DONE -> {}
    }
  }

  /** Pruning comes round again and again, and then costs no system call. */
  private boolean keepsSpare() {
    return failure == null && reason != Reason.RESIZE && !log.logs.rules().isEmpty();
  }

  private void reserve() {
    askedSize = askedSize == 0 ? log.askedSize() : askedSize;
    int size = Integer.highestOneBit(askedSize - 1) << 1;
    if (reason == Reason.RESIZE && size == log.size()) {
      log.ring.ledger().setState(Ledger.ASKED_SIZE, askedSize);
      phase = Phase.DONE;
      return;
    }
    try {
      ByteBuffer memory = space.reserve(size);
      if (memory != null) {
        draft = EntryRing.format(log.abi(), size, memory, log.ring.checksummed);
        phase = Phase.STUDY;
      }
    } catch (IOException e) {
      failure = String.valueOf(e.getMessage());
      phase = Phase.RELEASE;
    }
  }

  private void copy(EntryRing into) {
    if (source == null) {
      source = new Follower(log);
    }
    // What the old ring has lost meanwhile, to a flush or to new entries, must not come back.
    into.seekAfter(into.head, log.ring.sequenceAt(log.ring.head) - 1);
    for (int seen = 0; source.hasNext(); source.next()) {
      seen += source.storedLength();
      if (seen > STEP_BYTES) {
        return;
      }
      if (log.ring.bytesAfter(source.cursor) >= into.size()) {
        didNotFit++;
      } else if (sieve.drops(source)) {
        dropped++;
        droppedByUid.add(source.uid(), 1, source.payloadLength());
      } else {
        log.ring.load(source.cursor, log.staged);
        into.append(log.staged);
      }
    }
    source.close();
    commit(into);
  }

  private void commit(EntryRing next) {
    Ledger ledger = next.ledger();
    boolean prunes = reason == Reason.PRUNE;
    ledger.setState(Ledger.KNOWN, next.head.index);
    ledger.setState(Ledger.SHIFT, log.ring.written() - next.tail.index);
    ledger.setState(Ledger.BYTES, log.payloadBytesWritten());
    ledger.setState(Ledger.PRUNED, log.pruned() + (prunes ? dropped : 0));
    ledger.setState(Ledger.ASKED_SIZE, askedSize);
    next.head.lost += log.ring.head.lost + didNotFit;
    next.publishAll();
    space.commit();
    log.replace(next, reason != Reason.CLEAR);
    if (prunes) {
      log.rewrites().prunedByUid().addAll(droppedByUid);
    }
    phase = Phase.RELEASE;
  }
}
