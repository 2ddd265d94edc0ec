package org.alogfs.internal.client;

import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.ProcessRoot;
import org.alogfs.internal.protocol.PublishedFiles;
import org.jspecify.annotations.Nullable;

/** Finds the server that a DIR such as pid:123 stands for: the one in that process's /dev. */
public final class ProcessServer {
  private ProcessServer() {}

  /** Returns its mount if we can use that, else its sockets. Any other DIR is returned as it is. */
  public static Path resolve(Path directory) {
    Path root = ProcessRoot.namedBy(directory);
    return root == null ? directory : inDev(root.resolve("dev"));
  }

  /** As {@link #resolve}, but sockets first, so that a server which is stopped cannot hold us. */
  public static Path resolveToAsk(Path directory) {
    Path root = ProcessRoot.namedBy(directory);
    if (root == null) {
      return directory;
    }
    Path dev = root.resolve("dev");
    return PublishedFiles.hasSockets(socketsIn(dev)) ? socketsIn(dev) : nodesIn(dev);
  }

  public static Path inDev(Path dev) {
    // A mount that was made in a user namespace refuses everyone outside it.
    boolean reachesNodes = Files.isExecutable(nodesIn(dev)) && DeviceFinder.hasNodes(nodesIn(dev));
    return !reachesNodes && PublishedFiles.hasSockets(socketsIn(dev))
        ? socketsIn(dev)
        : nodesIn(dev);
  }

  /** Says why pid:N leads to no server. Returns null if it does, and for a DIR of another form. */
  public static @Nullable String problem(Path directory) {
    Path root = ProcessRoot.namedBy(directory);
    if (root == null) {
      return null;
    }
    if (Files.notExists(root)) {
      return directory + ": there is no such process. Check the pid.";
    }
    if (!Files.isDirectory(root)) {
      return directory + ": you may not look into that process. Run as its user, or as root.";
    }
    Path door = resolveToAsk(directory);
    return Files.notExists(door) || (Files.exists(door) && !Files.isDirectory(door))
        ? directory
            + ": that process has no server in its /dev. Name an 'alogfs run' that has started its command."
        : null;
  }

  private static Path nodesIn(Path dev) {
    return dev.resolve(FileNames.DEFAULT_NODES.getFileName());
  }

  private static Path socketsIn(Path dev) {
    return dev.resolve(FileNames.DEFAULT_SOCKETS.getFileName());
  }
}
