package org.alogfs.internal.logcat.entry;

/**
 * Where entries come from.
 *
 * @param name such as main; empty for a capture that does not say
 * @param path what a banner shows
 */
public record Log(String name, String path) {
  public boolean holdsEvents() {
    return name.equals("events");
  }
}
