package org.alogfs.internal.fs;

import org.alogfs.driver.Caller;
import org.alogfs.driver.IoctlArgument;
import org.alogfs.internal.core.Attributes;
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

  /** Returns what the kernel would decide if it opened the node for reading now. */
  boolean mayRead(Node node) {
    Attributes attributes = node.attributes();
    ProcThread thread = new ProcThread(tid);
    boolean inGroup = gid == attributes.gid() || thread.isInGroup(attributes.gid());
    int readBit = uid == attributes.uid() ? 0400 : inGroup ? 0040 : 0004;
    return (attributes.permissions() & readBit) != 0
        || thread.hasCapability(ProcThread.CAP_DAC_OVERRIDE);
  }

  /** SET_VERSION is declared without a size, so FUSE passes its address and not its int. */
  IoctlArgument pointer(long address) {
    return () -> ProcThread.readInt(tid, address);
  }
}
