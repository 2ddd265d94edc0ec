package org.alogfs.internal.logd;

import java.nio.ByteBuffer;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.protocol.LogIds;
import org.jspecify.annotations.Nullable;

/** Decides which datagrams become entries, and counts the rest. */
final class Admission {
  /** An event of this tag, with one int, is a writer's count of the entries that it lost. */
  private static final int LOSS_TAG = 1006;

  private static final int LOSS_BYTES = 9;

  private final Privileges privileges;
  private final Settings settings;
  private final Attributes socketAttributes;
  private final Drops drops;

  Admission(Privileges privileges, Settings settings, Attributes socketAttributes, Drops drops) {
    this.privileges = privileges;
    this.settings = settings;
    this.socketAttributes = socketAttributes;
    this.drops = drops;
  }

  /** Returns the log that the datagram in these bytes belongs in, or null. */
  @Nullable Log admit(Datagram datagram, int at, int length, Identity sender) {
    if (!datagram.parse(at, length)) {
      return drop(Drops.Cause.MALFORMED);
    }
    Log log = privileges.ids().get(datagram.logId);
    if (!mayWrite(sender, log)) {
      return drop(Drops.Cause.REFUSED);
    }
    if (datagram.logId == LogIds.EVENTS) {
      countReportedLoss(datagram.payload);
    }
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

  private void countReportedLoss(ByteBuffer event) {
    int at = event.position();
    if (event.remaining() >= LOSS_BYTES && event.getInt(at) == LOSS_TAG && event.get(at + 4) == 0) {
      drops.add(Drops.Cause.WRITERS_LOST, Math.max(0, event.getInt(at + 5)));
    }
  }

  private @Nullable Log drop(Drops.Cause cause) {
    drops.add(cause, 1);
    return null;
  }
}
