package org.alogfs.tests.harness;

import java.nio.file.Path;

/** The shell scripts in tests/scripts, for the few steps that need a shell. */
public final class Scripts {
  /** A copy, since other users may be unable to reach the checkout. */
  private static final Path DIRECTORY = Tree.copyForAllUsers("tests/scripts");

  private Scripts() {}

  public static Path path(String name) {
    return DIRECTORY.resolve(name);
  }
}
