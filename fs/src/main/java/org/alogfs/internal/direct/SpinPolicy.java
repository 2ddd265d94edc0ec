package org.alogfs.internal.direct;

import java.util.function.LongSupplier;

/**
 * Decides whether to spin for the next request before sleeping.
 *
 * <p>Spinning saves our wake-up, but may push the writer to another core and cost it more. Which
 * wins depends on the host, the writers and the other load, so this measures: it times windows of
 * requests, now and then tries one in the other way, and spins only while that is clearly faster.
 * Light or paced traffic is no faster for it, and so is served asleep.
 */
final class SpinPolicy {
  /** How long one spin may last. */
  static final long SPIN_NANOS = 60_000;

  static final int WINDOW_REQUESTS = 128;

  /** In a slower window most spins would run out. */
  private static final long BUSY_WINDOW_NANOS = WINDOW_REQUESTS * SPIN_NANOS;

  /** Spinning takes a core, so it has to gain at least this. */
  private static final double REQUIRED_SPEED_UP = 1.08;

  // Windows between trials: doubled each time the current way wins, so that lost trials cost
  // little.
  private static final int SHORTEST_REST = 2;
  private static final int LONGEST_REST = 32;

  private final LongSupplier nanoClock;
  private boolean habitSpins;
  private boolean onTrial;
  private int rest = SHORTEST_REST;
  private int windowsSinceTrial;
  private int requests;
  private long windowStart;
  private long habitNanos = Long.MAX_VALUE;

  SpinPolicy(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    this.windowStart = nanoClock.getAsLong();
  }

  /** Call once for each request, before waiting for it. */
  boolean spinsForNext() {
    if (++requests == WINDOW_REQUESTS) {
      long now = nanoClock.getAsLong();
      endWindow(now - windowStart);
      windowStart = now;
      requests = 0;
    }
    return habitSpins != onTrial;
  }

  private void endWindow(long nanos) {
    if (onTrial) {
      long spinning = habitSpins ? habitNanos : nanos;
      long sleeping = habitSpins ? nanos : habitNanos;
      adopt(spinning * REQUIRED_SPEED_UP < sleeping);
    } else if (nanos > BUSY_WINDOW_NANOS) {
      adopt(false);
      rest = SHORTEST_REST;
    } else {
      // The better of the last two, so that one hiccup does not make the current way lose a trial.
      boolean counts = ++windowsSinceTrial >= rest - 1;
      habitNanos = counts ? Math.min(habitNanos, nanos) : Long.MAX_VALUE;
      onTrial = windowsSinceTrial >= rest;
    }
  }

  private void adopt(boolean spins) {
    rest = spins == habitSpins ? Math.min(2 * rest, LONGEST_REST) : SHORTEST_REST;
    habitSpins = spins;
    onTrial = false;
    windowsSinceTrial = 0;
    habitNanos = Long.MAX_VALUE;
  }
}
