package org.alogfs.tests.harness;

import java.nio.file.Path;
import java.time.Duration;

/**
 * What mount-scripts/package makes of the built tree. It runs once, for the first test that asks.
 */
public final class Packages {
  public static final Path DIRECTORY = build();

  private Packages() {}

  public static String tarball() {
    return find("alogfs-*.tar.gz");
  }

  public static String deb() {
    return find("alogfs_*.deb");
  }

  private static String find(String pattern) {
    return Command.of("find", DIRECTORY, "-name", pattern).output().strip();
  }

  private static Path build() {
    Path directory = Scratch.untilExit().path();
    Path script = Tree.CHECKOUT.resolve("mount-scripts/package");
    try (Running packaging = Command.of(script, "--no-build", directory).start()) {
      packaging.finish(Duration.ofMinutes(4)).succeeded();
    }
    return directory;
  }
}
