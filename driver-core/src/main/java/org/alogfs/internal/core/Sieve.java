package org.alogfs.internal.core;

/** Chooses the entries that a {@link Rewrite} leaves out. */
interface Sieve {
  /** Takes a step of whatever it needs to know first. Returns whether it is ready. */
  default boolean study() {
    return true;
  }

  /** Asked once for each entry, oldest first. */
  boolean drops(Follower entry);
}
