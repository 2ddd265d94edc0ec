package org.alogfs.internal.mount;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.file.Path;
import org.alogfs.driver.Errno;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.ProcThread;
import org.alogfs.internal.linux.UserError;

/** Mounts and unmounts: with the system calls where we may, and through fusermount3 otherwise. */
public final class FuseMount {
  private static final long MS_NOSUID_NODEV_NOEXEC = 2 | 4 | 8;
  private static final long MS_BIND = 4096;
  private static final int CAP_SYS_ADMIN = 21;
  private static final int MNT_FORCE = 1;
  private static final int MNT_DETACH = 2;
  private static final int UMOUNT_NOFOLLOW = 8;

  /** The kernel checks modes and owners, as it would for a device. */
  private static final String OPTIONS = "default_permissions,max_read=" + Engine.MAX_TRANSFER;

  private static final String CONTAINER_FLAGS =
      "A container needs: --device /dev/fuse --cap-add SYS_ADMIN --security-opt"
          + " apparmor=unconfined.";

  private FuseMount() {}

  /**
   * Returns the connection. Sharing matters only to fusermount3; root's mounts are always shared.
   */
  public static int mount(Path point, boolean wantsSharing) {
    int connection = openDevFuse();
    RequestTimeout.warnIfSet();
    String options =
        OPTIONS
            + ",allow_other,rootmode=40000,fd="
            + connection
            + ",user_id="
            + Integer.toUnsignedString(LIBC.geteuid())
            + ",group_id="
            + Integer.toUnsignedString(LIBC.getegid());
    String target = point.toString();
    if (LIBC.mount(MountEntry.NAME, target, MountEntry.OUR_TYPE, MS_NOSUID_NODEV_NOEXEC, options)
        == 0) {
      return connection;
    }
    int errno = Linux.errno();
    LIBC.close(connection);
    if (needsHelper(errno)) {
      return Fusermount.mount(point, OPTIONS, wantsSharing);
    }
    throw new UserError(
        "cannot mount %s: %s. Mounting takes CAP_SYS_ADMIN. %s",
        point, Linux.describe(errno), CONTAINER_FLAGS);
  }

  /** Returns whether users other than the owner will be able to reach a mount of ours. */
  public static boolean willBeShared(boolean wantsSharing) {
    return LIBC.geteuid() == 0
        || new ProcThread((int) ProcessHandle.current().pid()).hasCapability(CAP_SYS_ADMIN)
        || (wantsSharing && Fusermount.usersMayShare());
  }

  public static void bind(Path source, Path target) {
    if (LIBC.mount(source.toString(), target.toString(), "none", MS_BIND, "") != 0) {
      throw new UserError(
          "cannot show %s at %s: %s. Check it with 'alogfs status'.",
          source, target, Linux.describe(Linux.errno()));
    }
  }

  /** Takes the mount out of the tree at once. Files that are open on it stay open. */
  public static void detach(Path point) {
    unmount(point, MNT_DETACH);
  }

  /** As {@link #detach}, and cuts the server off too if we have the right to. */
  public static void abort(Path point) {
    unmount(point, MNT_DETACH | MNT_FORCE);
  }

  private static void unmount(Path point, int flags) {
    if (LIBC.umount2(point.toString(), flags | UMOUNT_NOFOLLOW) == 0) {
      return;
    }
    int errno = Linux.errno();
    if (needsHelper(errno)) {
      Fusermount.detach(point);
    } else if (errno != Errno.EINVAL || MountEntry.at(point) != null) {
      throw new UserError(
          "cannot unmount %s: %s. Unmounting takes CAP_SYS_ADMIN, in the namespace that mounted.",
          point, Linux.describe(errno));
    }
  }

  private static boolean needsHelper(int errno) {
    return (errno == Errno.EPERM || errno == Errors.EACCES) && LIBC.geteuid() != 0;
  }

  private static int openDevFuse() {
    int fd = LIBC.open("/dev/fuse", Linux.O_RDWR | Linux.O_CLOEXEC, 0);
    if (fd >= 0) {
      return fd;
    }
    int errno = Linux.errno();
    throw new UserError(
        "cannot open /dev/fuse: %s. %s %s Programs of Android 5 and later need no FUSE: use 'alogfs"
            + " logd' or 'alogfs run --logd-only'.",
        Linux.describe(errno),
        errno == Errors.EACCES || errno == Errno.EPERM
            ? "Run as root, or have root open it to users: chmod 666 /dev/fuse."
            : "Load the module: modprobe fuse.",
        CONTAINER_FLAGS);
  }
}
