package org.alogfs.internal.client;

/** How a write ended. */
public enum WriteOutcome {
  STORED,
  /** There is no such log, so the entry may go elsewhere. */
  ABSENT,
  REFUSED
}
