package org.alogfs.internal.core;

/**
 * Who sent a request, through either door. Groups may be looked up only when they are asked for.
 */
public interface Identity {
  int euid();

  /** Returns whether this is the caller's own group or a supplementary one. */
  boolean isInGroup(int gid);

  /** The sockets do not tell, and there capabilities count for nothing. */
  default boolean hasCapability(int capability) {
    return false;
  }
}
