package org.alogfs.internal.logcat;

/**
 * Where entries come from.
 *
 * @param name such as main; empty for a capture that does not say
 * @param path what a banner shows
 */
record Log(String name, String path) {
  boolean holdsEvents() {
    return name.equals("events");
  }
}
