package org.alogfs.internal.core;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.alogfs.driver.LogClock;

/**
 * The logs of one server: one lock, one order of arrival, one set of prune rules.
 *
 * <p>Whoever takes on long work does it in steps, and lets go of the lock between them.
 */
public final class Logs {
  /** Guards every log, and all that is opened from one. */
  public final ReentrantLock lock;

  final LogClock clock;

  boolean protectsFlush;

  private final List<Log> all = new ArrayList<>();
  private long sequence;
  private PruneRules rules = PruneRules.NONE;
  private Consumer<PruneRules> rulesListener = changed -> {};
  private Runnable intake = () -> {};
  private Consumer<String> problems = problem -> {};

  /**
   * A server's lock is fair, or a thread that works in steps would retake it before any waiter got
   * it.
   */
  public Logs(LogClock clock, boolean fair) {
    this.clock = clock;
    this.lock = new ReentrantLock(fair);
  }

  /** Adds a log, before any is in use. */
  public Log add(String name, EntryRing ring, RingSpace space, Access access) {
    Log log = new Log(this, name, ring, space, access);
    all.add(log);
    sequence = Math.max(sequence, ring.lastSequence());
    return log;
  }

  /** Numbers later entries above those of any earlier server, even one that kept nothing. */
  public void startSequenceFromClock() {
    sequence = Math.max(sequence, clock.epochNanos());
  }

  /** Makes FLUSH_LOG take privilege on ABI 1, as it does on ABI 2. Call it before any open. */
  public void protectFlush() {
    protectsFlush = true;
  }

  public List<Log> all() {
    return all;
  }

  /** Sets the step that takes in the entries which a door has accepted and not yet stored. */
  public void setIntake(Runnable step) {
    intake = step;
  }

  public void setRulesListener(Consumer<PruneRules> listener) {
    rulesListener = listener;
  }

  /** Sets who hears of a failure that has no caller to tell. */
  public void setProblemListener(Consumer<String> listener) {
    problems = listener;
  }

  /** Stores what has been sent so far. A door calls it before it serves a request. */
  public void catchUp() {
    runLocked(intake);
  }

  public <T> T locked(Supplier<T> work) {
    lock.lock();
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }

  public void runLocked(Runnable work) {
    lock.lock();
    try {
      work.run();
    } finally {
      lock.unlock();
    }
  }

  // The lock is held for all that follows.

  public long now() {
    return clock.epochNanos();
  }

  /** No entry has a higher sequence number than this, and every later one will. */
  public long sequence() {
    return sequence;
  }

  long nextSequence() {
    return ++sequence;
  }

  public PruneRules rules() {
    return rules;
  }

  public void setRules(PruneRules newRules) {
    rules = newRules;
    rulesListener.accept(newRules);
  }

  void report(String problem) {
    problems.accept(problem);
  }
}
