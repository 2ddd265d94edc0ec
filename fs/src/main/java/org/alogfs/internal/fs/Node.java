package org.alogfs.internal.fs;

import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.linux.Linux;
import org.jspecify.annotations.Nullable;

/** The directory, a log or the control file. The kernel checks who may change one. Thread-safe. */
public final class Node {
  public static final int BLOCK_SIZE = 4096;

  private static final int PERMISSION_BITS = 07777;

  private final long inode;
  private final String name;
  private final @Nullable Log log;
  private volatile Attributes attributes;

  Node(long inode, String name, @Nullable Log log, Attributes attributes) {
    this.inode = inode;
    this.name = name;
    this.log = log;
    this.attributes = attributes;
  }

  public long inode() {
    return inode;
  }

  public String name() {
    return name;
  }

  public @Nullable Log log() {
    return log;
  }

  public Attributes attributes() {
    return attributes;
  }

  public boolean isDirectory() {
    return inode == Device.ROOT_INODE;
  }

  public int mode() {
    return (isDirectory() ? Linux.S_IFDIR : Linux.S_IFREG) | attributes.permissions();
  }

  public int links() {
    return isDirectory() ? 2 : 1;
  }

  /** Not zero for a log, or splice would find an end of file without asking us. */
  public long size() {
    return log == null ? 0 : log.size();
  }

  public synchronized void chmod(int mode) {
    Attributes old = attributes;
    attributes = new Attributes(mode & PERMISSION_BITS, old.uid(), old.gid(), old.time());
  }

  /** An id of -1 stays as it is. */
  public synchronized void chown(int uid, int gid) {
    Attributes old = attributes;
    attributes =
        new Attributes(
            old.permissions(),
            uid == -1 ? old.uid() : uid,
            gid == -1 ? old.gid() : gid,
            old.time());
  }

  public synchronized void touch(long time) {
    Attributes old = attributes;
    attributes = new Attributes(old.permissions(), old.uid(), old.gid(), time);
  }
}
