package org.alogfs.internal.protocol;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The files of another process, through /proc. A DIR such as pid:123 stands for the server there.
 */
public final class ProcessRoot {
  private static final String PREFIX = "pid:";
  private static final Path PROC = Path.of("/proc");

  private ProcessRoot() {}

  /** Returns /proc/N/root for pid:N, and null for a DIR of any other form. */
  public static @Nullable Path namedBy(Path directory) {
    String text = directory.toString();
    return text.startsWith(PREFIX) && text.substring(PREFIX.length()).matches("\\d{1,10}")
        ? PROC.resolve(text.substring(PREFIX.length())).resolve("root")
        : null;
  }

  /** Returns the /proc/N through whose root this path leads, if it does. */
  public static @Nullable Path processOf(Path path) {
    boolean isInRoot =
        path.startsWith(PROC)
            && path.getNameCount() > 2
            && path.getName(2).toString().equals("root");
    return isInRoot ? PROC.resolve(path.getName(1)) : null;
  }
}
