package org.alogfs.tests.harness;

import java.util.Locale;

/** The logs that logd's sockets know, in the order of their numbers. */
public enum LogId {
  MAIN,
  RADIO,
  EVENTS,
  SYSTEM,
  CRASH,
  STATS,
  SECURITY,
  KERNEL;

  static LogId named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  String logName() {
    return name().toLowerCase(Locale.ROOT);
  }

  public int number() {
    return ordinal();
  }
}
