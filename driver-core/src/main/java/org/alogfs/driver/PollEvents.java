package org.alogfs.driver;

/** The bits that {@link OpenLog#poll} answers with, as in poll(2). */
public final class PollEvents {
  /** {@code POLLIN | POLLRDNORM}. */
  public static final int READABLE = 0x001 | 0x040;

  /** {@code POLLOUT | POLLWRNORM}. */
  public static final int WRITABLE = 0x004 | 0x100;

  private PollEvents() {}
}
