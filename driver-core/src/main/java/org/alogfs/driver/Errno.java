package org.alogfs.driver;

/** The errors that the driver gives, with Linux's generic numbers. Calls return them negated. */
public final class Errno {
  public static final int EPERM = 1;
  public static final int EBADF = 9;
  public static final int EAGAIN = 11;
  public static final int EFAULT = 14;
  public static final int EINVAL = 22;
  public static final int ENOTTY = 25;

  private Errno() {}
}
