package org.alogfs.internal.alogfs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The directory of 'alogfs run --root', seen from outside. */
final class RootFiles {
  private static final int MAX_LINKS = 40;

  private RootFiles() {}

  /**
   * Returns the regular file that a program inside would find at this path, if there is one. The
   * links in a ROM are often absolute, and mean its own top.
   */
  static @Nullable Path find(Path root, Path inside) {
    Deque<Path> ahead = new ArrayDeque<>();
    inside.forEach(ahead::add);
    try {
      Path top = root.toRealPath();
      Path reached = top;
      for (int links = 0; !ahead.isEmpty(); ) {
        Path next = reached.resolve(ahead.remove()).normalize();
        if (!next.startsWith(top) || !Files.isSymbolicLink(next)) {
          reached = next.startsWith(top) ? next : top;
          continue;
        }
        if (++links > MAX_LINKS) {
          return null;
        }
        Path target = Files.readSymbolicLink(next);
        reached = target.isAbsolute() ? top : Objects.requireNonNull(next.getParent());
        for (int name = target.getNameCount() - 1; name >= 0; name--) {
          ahead.push(target.getName(name));
        }
      }
      return Files.isRegularFile(reached) ? reached : null;
    } catch (IOException absent) {
      return null;
    }
  }
}
