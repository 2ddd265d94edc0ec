package org.alogfs.driver;

/** The driver's ioctl numbers. */
public final class Ioctl {
  /** Returns the size of the ring. */
  public static final int GET_LOG_BUF_SIZE = 0xAE01;

  /** Returns the stored bytes that this reader has not read. */
  public static final int GET_LOG_LEN = 0xAE02;

  /** Returns what the next read would, or 0. */
  public static final int GET_NEXT_ENTRY_LEN = 0xAE03;

  /** Empties the log, for every reader. */
  public static final int FLUSH_LOG = 0xAE04;

  /** ABI 2: returns the header version that this reader gets. */
  public static final int GET_VERSION = 0xAE05;

  /** ABI 2: takes the address of an int, the header version that this reader wants. */
  public static final int SET_VERSION = 0xAE06;

  private Ioctl() {}
}
