package org.alogfs.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** Where the checkout and the built product are. */
public final class Tree {
  /** Maven runs these tests in tests/mount. */
  public static final Path CHECKOUT = Path.of("../..").toAbsolutePath().normalize();

  public static final Path BUILT = CHECKOUT.resolve("target/alogfs");

  private Tree() {}

  /** Returns the path of one of the product's commands. */
  public static Path bin(String name) {
    Path command = BUILT.resolve("bin").resolve(name);
    assertThat(command).as("run mount-scripts/build first").isExecutable();
    return command;
  }
}
