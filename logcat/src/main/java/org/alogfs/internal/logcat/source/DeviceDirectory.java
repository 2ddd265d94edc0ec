package org.alogfs.internal.logcat.source;

import java.io.File;
import java.nio.file.Path;
import org.alogfs.client.DeviceException;
import org.alogfs.internal.client.ControlClient;
import org.alogfs.internal.client.DeviceFinder;
import org.alogfs.internal.client.ProcessServer;
import org.alogfs.internal.linux.InnerPids;
import org.alogfs.internal.linux.PidNamespace;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.Notice;
import org.alogfs.internal.protocol.Replies;
import org.jspecify.annotations.Nullable;

/** The directory that logcat was given, and the doors that can be reached from it. */
public final class DeviceDirectory {
  public final Path directory;

  /** If not, it is taken for a directory of nodes. */
  public final boolean isSocketDirectory;

  /** Takes null for the default. */
  public DeviceDirectory(@Nullable Path named) {
    Path given = DeviceFinder.given(named, Failure::of);
    directory = given != null ? ProcessServer.resolve(given) : DeviceFinder.find();
    File logdr = directory.resolve(FileNames.READ_SOCKET).toFile();
    isSocketDirectory = logdr.exists() && !logdr.isFile() && !logdr.isDirectory();
  }

  /** Returns null for a mount whose sockets, if it has any, are out of reach. */
  public @Nullable Path sockets() {
    if (isSocketDirectory) {
      return directory;
    }
    Notice notice = Notice.read(directory);
    return notice == null ? null : notice.findSockets(directory);
  }

  /** Returns true even if the sockets are out of our reach, as in a container. */
  public boolean isMountWithSockets() {
    Notice notice = isSocketDirectory ? null : Notice.read(directory);
    return notice != null && !notice.socketDirectory().isEmpty();
  }

  /** Returns null for a real driver. */
  public @Nullable ControlClient commands() {
    return isSocketDirectory
        ? ControlClient.ofSockets(directory)
        : ControlClient.ofMount(directory);
  }

  /** Returns null if its pids are those of our pid namespace, for all that we can tell. */
  public @Nullable InnerPids foreignPids() {
    long namespace = Notice.pidNamespaceOf(directory);
    return PidNamespace.of(namespace) == PidNamespace.OTHER ? new InnerPids(namespace) : null;
  }

  /**
   * logd checks permission before arguments, so setLogSize with none tests it and changes nothing.
   */
  boolean grantsPrivilege() {
    ControlClient commands = commands();
    try {
      return commands != null && !commands.ask("setLogSize").equals(Replies.NOT_PERMITTED);
    } catch (DeviceException e) {
      throw Failure.server("read", e);
    }
  }
}
