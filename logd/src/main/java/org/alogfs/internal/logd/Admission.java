package org.alogfs.internal.logd;

import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.protocol.LogIds;
import org.jspecify.annotations.Nullable;

/** Decides which datagrams become entries, and counts the rest. */
final class Admission {
  private final Privileges privileges;
  private final Settings settings;
  private final Attributes socketAttributes;
  private final Drops drops;
  private final FullBuffers fullBuffers;

  Admission(
      Privileges privileges,
      Settings settings,
      Attributes socketAttributes,
      Drops drops,
      FullBuffers fullBuffers) {
    this.privileges = privileges;
    this.settings = settings;
    this.socketAttributes = socketAttributes;
    this.drops = drops;
    this.fullBuffers = fullBuffers;
  }

  /** Returns the log that the datagram in these bytes belongs in, or null. */
  @Nullable Log admit(Datagram datagram, int at, int length, Sender sender, long received) {
    if (!datagram.parse(at, length)) {
      return drop(Drops.Cause.MALFORMED);
    }
    fullBuffers.add(sender.pid(), datagram, length, received);
    Log log = privileges.ids().get(datagram.logId);
    if (!mayWrite(sender, log)) {
      return drop(Drops.Cause.REFUSED);
    }
    drops.add(Drops.Cause.WRITERS_LOST, datagram.reportedDrops());
    if (datagram.isOurs) {
      return log;
    }
    boolean security = datagram.logId == LogIds.SECURITY;
    if (privileges.isLogdItself(sender.euid())
        || (security && !privileges.mayChange(sender, log))) {
      return drop(Drops.Cause.REFUSED);
    }
    boolean wanted =
        security ? settings.keepsSecurityLog() : settings.passes(datagram.payload, log.isBinary());
    return wanted ? log : drop(Drops.Cause.FILTERED);
  }

  /** The kernel has checked the socket's mode, which is every node's until one is changed. */
  private boolean mayWrite(Identity sender, Log log) {
    Attributes node = log.access().attributes();
    return node.admitsAs(socketAttributes)
        || sender.euid() == 0
        || node.grants(sender, Access.WRITE);
  }

  private @Nullable Log drop(Drops.Cause cause) {
    drops.add(cause, 1);
    return null;
  }
}
