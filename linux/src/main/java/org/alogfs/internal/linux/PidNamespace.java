package org.alogfs.internal.linux;

/** How another process's pid namespace stands to ours, and so whether its pids mean the same. */
public enum PidNamespace {
  OURS,
  OTHER,
  UNKNOWN;

  /** Takes a namespace's inode number, as {@link Proc#pidNamespace} gives it: 0 if unknown. */
  public static PidNamespace of(long inode) {
    long ours = Proc.pidNamespace();
    if (inode == 0 || ours == 0) {
      return UNKNOWN;
    }
    return inode == ours ? OURS : OTHER;
  }
}
