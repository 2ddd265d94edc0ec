package org.alogfs.driver;

/** What a log is opened for. */
public enum AccessMode {
  READ,
  WRITE,
  READ_WRITE,
  /** Linux's access mode 3: for ioctls alone. */
  NEITHER
}
