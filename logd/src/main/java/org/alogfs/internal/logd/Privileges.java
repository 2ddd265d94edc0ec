package org.alogfs.internal.logd;

import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.protocol.LogIds;
import org.jspecify.annotations.Nullable;

/**
 * Who may do more at the sockets and in commands than write, and see and clear their own entries.
 * The nodes' ioctls have the driver's rules, in Descriptor.
 *
 * @param group that of --group, whose members get what a log's mode gives them
 * @param androidIds whether ids mean what they do on Android, and not ordinary people
 */
public record Privileges(LogTable ids, int owner, @Nullable Integer group, boolean androidIds) {
  private static final int SYSTEM = 1000;
  private static final int LOG = 1007;
  private static final int LOGD = 1036;

  public boolean isOwnerOrRoot(Identity caller) {
    return caller.euid() == 0 || caller.euid() == owner;
  }

  /** Whether the caller may change what belongs to the whole server. */
  public boolean mayConfigure(Identity caller) {
    return mayChange(caller, ids.get(LogIds.MAIN));
  }

  boolean mayChange(Identity caller, Log log) {
    return has(caller, log, Access.WRITE);
  }

  public boolean readsAll(Identity caller, Log log) {
    return ids.isSecurity(log) ? readsSecurity(caller) : has(caller, log, Access.READ);
  }

  /** Not even root may, on Android. */
  boolean readsSecurity(Identity caller) {
    return androidIds && (caller.euid() == SYSTEM || caller.isInGroup(SYSTEM));
  }

  /** Android's logd ignores what it might have sent itself. */
  boolean isLogdItself(int uid) {
    return androidIds && uid == LOGD;
  }

  private boolean has(Identity caller, Log log, int right) {
    return isOwnerOrRoot(caller)
        || (androidIds && isTrustedByAndroid(caller))
        || (group != null
            && caller.isInGroup(group)
            && log.access().attributes().grants(caller, right));
  }

  private static boolean isTrustedByAndroid(Identity caller) {
    return caller.euid() == SYSTEM
        || caller.euid() == LOG
        || caller.isInGroup(0)
        || caller.isInGroup(SYSTEM)
        || caller.isInGroup(LOG);
  }
}
