package org.alogfs.internal.alogfs.run;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Tells the files that a killed run has left in a /dev that is not private from Android's own. A
 * run gives each of its files a second name, its mark. Only one run at a time holds the sockets of
 * such a /dev, so a marked file that it finds there is a dead one's.
 */
final class KilledRun {
  private KilledRun() {}

  static Path markOf(Path file) {
    return file.resolveSibling(".alogfs." + file.getFileName());
  }

  static void mark(Path file) {
    try {
      if (!hasLeft(file)) {
        Files.deleteIfExists(markOf(file));
        Files.createLink(markOf(file), file);
      }
    } catch (IOException noHardLinks) {
      // If this run is killed, the next leaves the file, and says so where that matters.
    }
  }

  static boolean hasLeft(Path file) {
    try {
      return Files.isRegularFile(file, NOFOLLOW_LINKS) && Files.isSameFile(file, markOf(file));
    } catch (IOException unmarked) {
      return false;
    }
  }
}
