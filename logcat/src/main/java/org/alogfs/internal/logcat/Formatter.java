package org.alogfs.internal.logcat;

/** Lays out one entry. */
interface Formatter {
  void format(Item item, Message message, Bytes out);
}
