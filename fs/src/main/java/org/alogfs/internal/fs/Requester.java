package org.alogfs.internal.fs;

import org.alogfs.driver.Caller;
import org.alogfs.driver.IoctlArgument;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.linux.ProcThread;
import org.alogfs.internal.linux.ThreadGroups;

/**
 * The thread behind a FUSE request. The request gives its id and uid; the rest is looked up only
 * when the driver asks. Not thread-safe: an engine thread reuses one from request to request.
 */
public final class Requester implements Caller {
  private static final ThreadGroups THREAD_GROUPS = new ThreadGroups();

  private int tid;
  private int uid;
  private int gid;
  private int logGroup;

  public Requester set(int tid, int uid, int gid) {
    this.tid = tid;
    this.uid = uid;
    this.gid = gid;
    return this;
  }

  public Requester copy() {
    return new Requester().set(tid, uid, gid);
  }

  /** Privilege depends on the node's group. */
  Requester at(Node node) {
    logGroup = node.attributes().gid();
    return this;
  }

  @Override
  public int pid() {
    return THREAD_GROUPS.of(tid);
  }

  @Override
  public int tid() {
    return tid;
  }

  @Override
  public int euid() {
    return uid;
  }

  @Override
  public boolean isPrivileged() {
    if (gid == logGroup) {
      return true;
    }
    ProcThread thread = new ProcThread(tid);
    return thread.isInGroup(logGroup) || thread.hasCapability(ProcThread.CAP_SYSLOG);
  }

  /** Returns who this is now, for later: the thread may by then have other rights, or be gone. */
  Identity identity() {
    return new Snapshot(uid, gid, new ProcThread(tid));
  }

  private record Snapshot(int euid, int gid, ProcThread thread) implements Identity {
    @Override
    public boolean isInGroup(int group) {
      return group == gid || thread.isInGroup(group);
    }

    @Override
    public boolean hasCapability(int capability) {
      return thread.hasCapability(capability);
    }
  }

  /** SET_VERSION is declared without a size, so FUSE passes its address and not its int. */
  IoctlArgument pointer(long address) {
    return () -> ProcThread.readInt(tid, address);
  }
}
