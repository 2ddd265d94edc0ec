package org.alogfs.internal.core;

/**
 * The part of a node's stat that its owner can change.
 *
 * @param permissions the mode without the file type
 * @param time seconds since the epoch; like a device's, it does not move with writes
 */
public record Attributes(int permissions, int uid, int gid, long time) {
  /** Returns whether the mode gives this caller {@link Access#READ} or {@link Access#WRITE}. */
  public boolean grants(Identity caller, int right) {
    int shift = caller.euid() == uid ? 6 : caller.isInGroup(gid) ? 3 : 0;
    return (permissions >> shift & right) != 0;
  }

  /** Returns whether both let the same callers in. */
  public boolean admitsAs(Attributes other) {
    return permissions == other.permissions && uid == other.uid && gid == other.gid;
  }
}
