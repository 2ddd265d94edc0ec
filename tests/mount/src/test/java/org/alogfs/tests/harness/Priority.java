package org.alogfs.tests.harness;

/** Android's priorities, in the order of their numbers. */
public enum Priority {
  UNKNOWN,
  DEFAULT,
  VERBOSE,
  DEBUG,
  INFO,
  WARN,
  ERROR,
  FATAL,
  SILENT;

  public int number() {
    return ordinal();
  }
}
