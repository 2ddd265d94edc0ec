package org.alogfs.internal.protocol;

/** The ioctls that our nodes answer beyond the driver's. */
public final class PrivateIoctl {
  /** Returns how many entries were overwritten before this reader got to them, modulo 2^31. */
  public static final int GET_LOST = 0xAF01;

  /** Makes each later read of this reader end with the entry's sequence number, as a u64. */
  public static final int APPEND_SEQUENCE = 0xAF02;

  /**
   * Stores, as a u64, a sequence number that no entry of any log is above, and that every later one
   * will be above. The upper half of the request tells the kernel to copy those bytes out.
   */
  public static final int GET_SEQUENCE = 0x8008AF03;

  private PrivateIoctl() {}
}
