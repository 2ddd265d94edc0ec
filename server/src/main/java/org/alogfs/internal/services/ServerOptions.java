package org.alogfs.internal.services;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.alogfs.driver.Abi;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.linux.ProcThread;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.mount.EngineKind;
import org.alogfs.internal.mount.FuseMount;
import org.alogfs.internal.mount.MountPoint;
import org.jspecify.annotations.Nullable;

/**
 * What to serve, and where.
 *
 * @param mountPoint where to mount, if anywhere
 * @param sockets where to put logd's sockets, if anywhere
 * @param sizes each log's, in the order of the listing, by its key in a store: "main", or
 *     "kernel@logd" for one that is no node
 * @param mode the logs' permissions, if not the ABI's default
 * @param group the logs' gid, if not the server's
 * @param protectsFlush whether FLUSH_LOG takes privilege on ABI 1 too
 * @param salvage whether to rebuild a store that does not fit, instead of refusing it
 */
public record ServerOptions(
    @Nullable Path mountPoint,
    @Nullable Path sockets,
    EngineKind engine,
    Abi abi,
    Map<String, Integer> sizes,
    @Nullable Integer mode,
    @Nullable Integer group,
    boolean protectsFlush,
    @Nullable Path store,
    boolean salvage,
    @Nullable Path pidFile,
    LogdOptions logd) {
  /**
   * What Android's logd takes from the system around it.
   *
   * @param properties in the order given; each char stands for one byte
   * @param eventTags the system's tags file, if not the host's
   * @param hasKmsgNode whether a mount gets the node behind the /dev/kmsg of 'alogfs run'
   */
  public record LogdOptions(
      boolean androidIds,
      Map<String, String> properties,
      @Nullable Path propertyArea,
      @Nullable Path kernelLog,
      @Nullable Path eventTags,
      boolean hasKmsgNode) {}

  /** Returns what the logs' mode and owner are at first. */
  public Attributes attributes() {
    // The kernel lets nobody write to a file whose group it cannot name.
    if (group != null && !ProcThread.isMappedGroup(group)) {
      throw new UserError(
          "group %s does not exist in this user namespace. Drop --group, or run as root.",
          Integer.toUnsignedString(group));
    }
    // ABI 2 filters entries by uid, so it can let everyone read.
    int defaultMode = abi == Abi.V1 ? 0662 : 0666;
    return new Attributes(
        Objects.requireNonNullElse(mode, defaultMode),
        LIBC.geteuid(),
        Objects.requireNonNullElse(group, LIBC.getegid()),
        System.currentTimeMillis() / 1000);
  }

  public boolean wantsSharing() {
    return mode != null || group != null;
  }

  /** Returns the mode of logdw, by which the kernel lets in just those who may write a node. */
  public int sendersMode() {
    boolean ownerOnly = mountPoint != null && !FuseMount.willBeShared(wantsSharing());
    return attributes().permissions() & (ownerOnly ? 0200 : 0222);
  }

  public void refuseWhatTheMountWouldHide() {
    if (mountPoint == null) {
      return;
    }
    Path point = MountPoint.resolve(mountPoint);
    for (Path file :
        Arrays.asList(sockets, store, pidFile, logd.propertyArea(), logd.kernelLog())) {
      if (file != null && MountPoint.resolve(file).startsWith(point)) {
        throw new UserError("the mount at %s would hide %s. Put that elsewhere.", point, file);
      }
    }
  }
}
