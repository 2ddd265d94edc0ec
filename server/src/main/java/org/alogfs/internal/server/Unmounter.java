package org.alogfs.internal.server;

import java.nio.file.Path;
import org.alogfs.internal.fs.DeviceStatus;
import org.alogfs.internal.linux.Deadline;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.ProcThread;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.mount.Control;
import org.alogfs.internal.mount.FuseMount;
import org.alogfs.internal.mount.MountEntry;
import org.alogfs.internal.mount.MountPoint;

/** Removes a mount of ours, live or dead, and waits for its server to end. */
public final class Unmounter {
  /** A large store takes a while to reach the disk. */
  private static final int STOP_SECONDS = 60;

  private Unmounter() {}

  public static void unmount(Path given) {
    Path point = MountPoint.resolve(given);
    MountEntry mount = MountEntry.at(point);
    if (mount == null) {
      throw new UserError(
          "%s is not mounted. 'findmnt -t %s' lists the mounts.", given, MountEntry.OUR_TYPE);
    }
    if (!mount.isOurs()) {
      throw new UserError(
          "%s is a mount of %s, not of alogfs, so it stays. Use umount if you mean it.",
          given, mount.type());
    }
    Control.Answer answer = Control.ask(point);
    DeviceStatus status = answer.status();
    if (status == null ? mount.isSecondView() : status.mountId() != mount.id()) {
      FuseMount.detach(point);
      return;
    }
    if (status != null) {
      stop(point, (int) status.pid());
      return;
    }
    FuseMount.abort(point);
    if (point.equals(MountPoint.SYSLOG_PATH)) {
      point.toFile().delete();
    }
    if (answer.errno() == Errors.ETIMEDOUT) {
      System.err.println("alogfs: the server did not answer, so it was cut off and may still run.");
    }
  }

  private static void stop(Path point, int pid) {
    // From another pid namespace the number is a stranger's, whom we must not wait for.
    boolean visible = new ProcThread(pid).hasArgumentWith("org.alogfs.");
    if (Control.requestStop(point) == Errors.EACCES) {
      throw new UserError(
          "%s was mounted by another user. Unmount it as that user or root.", point);
    }
    Deadline deadline = new Deadline(STOP_SECONDS);
    while (visible ? !new ProcThread(pid).hasEnded() : Control.ask(point).status() != null) {
      if (!deadline.pause()) {
        throw new UserError("the server of %s has not ended. Kill process %d.", point, pid);
      }
    }
    // In case it was killed on the way.
    MountEntry left = MountEntry.at(point);
    if (left != null && left.isOurs() && Control.ask(point).isDead()) {
      FuseMount.detach(point);
    }
  }
}
