package org.alogfs.internal.protocol;

/** The ioctls that our nodes answer beyond the driver's. */
public final class PrivateIoctl {
  /** Returns how many entries were overwritten before this reader got to them, modulo 2^31. */
  public static final int GET_LOST = 0xAF01;

  private PrivateIoctl() {}
}
