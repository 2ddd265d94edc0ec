package org.alogfs.internal.logcat.entry;

import org.alogfs.internal.protocol.LogIds;

/**
 * A log that logcat reads: a node, one of logd's, or one named in a saved log.
 *
 * @param name such as main; empty for a saved log that does not say
 * @param path what a divider shows: a node's path, or else the name; empty for no divider
 */
public record SourceLog(String name, String path, boolean isNode) {
  public SourceLog(String name, String path) {
    this(name, path, false);
  }

  /** To the driver, stats and security are names like any other. */
  public boolean holdsEvents() {
    return isNode ? name.equals("events") : LogIds.isBinary(name);
  }
}
