package org.alogfs.internal.logd;

import org.alogfs.internal.core.Identity;
import org.alogfs.internal.linux.ProcThread;
import org.jspecify.annotations.Nullable;

/** Who sent a datagram. One object is moved from datagram to datagram. */
final class Sender implements Identity {
  private int pid;
  private int uid;
  private int gid;
  private @Nullable ProcThread process;

  /** What /proc said is kept for as long as the sender stays the same. */
  void set(int newPid, int newUid, int newGid) {
    if (newPid != pid || newUid != uid || newGid != gid) {
      process = null;
    }
    pid = newPid;
    uid = newUid;
    gid = newGid;
  }

  int pid() {
    return pid;
  }

  @Override
  public int euid() {
    return uid;
  }

  /** The sender may have gone since, and its pid be another user's. */
  @Override
  public boolean isInGroup(int group) {
    if (group == gid) {
      return true;
    }
    if (process == null) {
      process = new ProcThread(pid);
    }
    return process.hasUid(uid) && process.isInGroup(group);
  }
}
