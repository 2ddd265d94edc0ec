package org.alogfs.internal.fs;

import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.protocol.FileNames;
import org.jspecify.annotations.Nullable;

/** The directory, a log or the control file. The kernel checks who may change one. Thread-safe. */
public record Node(long inode, String name, @Nullable Log log, Access access) {
  public static final int BLOCK_SIZE = 4096;

  public Attributes attributes() {
    return access.attributes();
  }

  public boolean isDirectory() {
    return inode == Device.ROOT_INODE;
  }

  boolean isKmsg() {
    return name.equals(FileNames.KMSG);
  }

  /** Returns how many bytes of a longer write the node takes. */
  public int longestWrite() {
    return isKmsg() ? Integer.MAX_VALUE : EntryLayout.MAX_PAYLOAD;
  }

  public int mode() {
    return (isDirectory() ? Linux.S_IFDIR : Linux.S_IFREG) | attributes().permissions();
  }

  public int links() {
    return isDirectory() ? 2 : 1;
  }

  /** Of 512 bytes. With fewer than its size needs, cp would take a log for sparse, and seek. */
  public long blocks() {
    return size() / 512;
  }

  /** Not zero for a log, or splice would find an end of file without asking us. */
  public long size() {
    return log == null ? 0 : log.size();
  }
}
