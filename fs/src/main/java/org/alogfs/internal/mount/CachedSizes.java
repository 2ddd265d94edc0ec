package org.alogfs.internal.mount;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.alogfs.internal.fs.Node;

/**
 * Sets the kernel's idea of a node's size right again. It adds each O_APPEND write to that, and
 * past 2 GiB it refuses the node to 32-bit programs. Only a truncation is sure to reset it while
 * writes go on, and the server must not call its own mount, so a child does.
 */
public final class CachedSizes implements Consumer<Node> {
  private static final long REST_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final MountEntry mount;
  private final Consumer<String> problems;
  private final Map<Node, Long> lastTried = new HashMap<>();

  public CachedSizes(MountEntry mount, Consumer<String> problems) {
    this.mount = mount;
    this.problems = problems;
  }

  /** Returns at once. */
  @Override
  public synchronized void accept(Node node) {
    long now = System.nanoTime();
    if (now - lastTried.getOrDefault(node, now - REST_NANOS) >= REST_NANOS) {
      lastTried.put(node, now);
      Thread thread = new Thread(() -> truncate(node), "alogfs-truncate");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void truncate(Node node) {
    Path point = mount.uncoveredPath();
    try {
      if (point == null) {
        throw new IOException("the mount is covered");
      }
      ProcessBuilder truncate =
          new ProcessBuilder("truncate", "-c", "-s", "0", point.resolve(node.name()).toString());
      Process child = truncate.redirectErrorStream(true).start();
      String output = new String(child.getInputStream().readAllBytes(), UTF_8).strip();
      if (child.waitFor() != 0) {
        throw new IOException(output);
      }
    } catch (IOException | InterruptedException e) {
      problems.accept(
          "32-bit programs may soon fail to open "
              + node.name()
              + " ("
              + e.getMessage()
              + "). Run 'truncate -s 0' on it, which loses nothing.");
    }
  }
}
