package org.alogfs.internal.alogfs.ask;

import java.nio.file.Path;
import org.alogfs.internal.linux.Deadline;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.PidNamespace;
import org.alogfs.internal.linux.ProcThread;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.mount.FuseMount;
import org.alogfs.internal.mount.MountEntry;
import org.alogfs.internal.mount.MountPoint;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.Notice;
import org.alogfs.internal.protocol.ProcessRoot;
import org.alogfs.internal.status.DeviceStatus;

/** Removes a mount or a socket directory of ours, live or dead, and waits for its server to end. */
public final class Unmounter {
  /** A large store takes a while to reach the disk. */
  private static final int STOP_SECONDS = 60;

  private Unmounter() {}

  public static void unmount(Path given) {
    if (ProcessRoot.processOf(given) != null) {
      // Our mount table says nothing of another process's /dev, so only its server can act.
      ServerClient server = new ServerClient(given);
      stop(given, server, server.status());
      return;
    }
    Path point = MountPoint.resolve(given);
    ServerClient server = new ServerClient(point);
    if (server.isSockets()) {
      endSockets(point, server);
      return;
    }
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
    ServerClient.Answer answer = server.ask();
    DeviceStatus status = answer.status();
    if (status == null ? mount.isSecondView() : status.mountId() != mount.id()) {
      FuseMount.detach(point);
      return;
    }
    if (status != null && !isStopped(point, status)) {
      stop(point, server, status);
      // In case it was killed on the way.
      MountEntry left = MountEntry.at(point);
      if (left != null && left.isOurs() && server.ask().isDead()) {
        FuseMount.detach(point);
        DeadServer.clearAfter(left);
      }
      return;
    }
    FuseMount.abort(point);
    if (answer.isDead()) {
      DeadServer.clearAfter(mount);
    }
    if (point.equals(FileNames.DEFAULT_NODES)) {
      point.toFile().delete();
    }
    if (status != null || answer.errno() == Errors.ETIMEDOUT) {
      System.err.println("alogfs: the server did not answer, so it was cut off and may still run.");
    }
  }

  private static void endSockets(Path directory, ServerClient server) {
    ServerClient.Answer answer = server.ask();
    DeviceStatus status = answer.status();
    if (status != null && MountEntry.at(directory.resolve(FileNames.CONTROL_SOCKET)) != null) {
      throw new UserError(
          "%s only shows the sockets of a server elsewhere, which stays. Name that one's own"
              + " directory.",
          directory);
    }
    if (status != null && !isStopped(directory, status)) {
      stop(directory, server, status);
    } else if (DeadServer.hasSocketsIn(directory, answer)) {
      DeadServer.clearSockets(directory);
    } else if (status != null || answer.errno() == Errors.ETIMEDOUT) {
      throw new UserError(
          "the server of %s does not answer. If it is stopped, continue it; else kill it.",
          directory);
    } else {
      throw new UserError(
          "the sockets in %s are not those of a server of alogfs that answers, so they stay.",
          directory);
    }
  }

  private static void stop(Path directory, ServerClient server, DeviceStatus status) {
    int pid = (int) status.pid();
    boolean visible = isVisible(directory, status);
    if (!server.requestStop()) {
      throw new UserError(
          "%s was mounted by another user. Unmount it as that user or root.", directory);
    }
    Deadline deadline = new Deadline(STOP_SECONDS);
    while (visible ? !new ProcThread(pid).hasEnded() : server.ask().status() != null) {
      if (!deadline.pause()) {
        throw new UserError("the server of %s has not ended. Kill process %d.", directory, pid);
      }
    }
  }

  /** From another pid namespace its numbers are strangers', whom we must not wait for. */
  private static boolean isVisible(Path directory, DeviceStatus status) {
    boolean mayShareOurPids =
        PidNamespace.of(Notice.pidNamespaceOf(directory)) != PidNamespace.OTHER;
    return mayShareOurPids
        && new ProcThread((int) status.workerPid()).hasArgumentWith("org.alogfs.");
  }

  /** Its JVM still answers then, but the supervisor would neither let go nor end. */
  private static boolean isStopped(Path directory, DeviceStatus status) {
    return isVisible(directory, status) && new ProcThread((int) status.pid()).isStopped();
  }
}
