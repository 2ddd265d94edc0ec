package org.alogfs.internal.logd;

import java.util.HashMap;
import java.util.Map;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.linux.ProcThread;

/** Who sent a datagram. One object is moved from datagram to datagram. */
final class Sender implements Identity {
  // What /proc said is kept a moment, so that a flood costs few look-ups.
  private static final long REMEMBERED_NANOS = 100_000_000;
  private static final int MOST_REMEMBERED = 256;

  private int pid;
  private int uid;
  private int gid;
  private final Map<Integer, ProcThread> processes = new HashMap<>();
  private long forgetAt = System.nanoTime();

  void set(int newPid, int newUid, int newGid) {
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
    if (System.nanoTime() - forgetAt >= 0 || processes.size() > MOST_REMEMBERED) {
      processes.clear();
      forgetAt = System.nanoTime() + REMEMBERED_NANOS;
    }
    ProcThread process = processes.computeIfAbsent(pid, ProcThread::new);
    return process.hasUid(uid) && process.isInGroup(group);
  }
}
