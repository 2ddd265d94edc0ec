package org.alogfs.tests.harness;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Where the checkout and the built product are. */
public final class Tree {
  /** Maven runs these tests in tests/mount. */
  public static final Path CHECKOUT = Path.of("../..").toAbsolutePath().normalize();

  /** A copy of target/alogfs, since other users may be unable to reach the checkout. */
  public static final Path BUILT = copyOfBuild();

  private Tree() {}

  private static Path copyOfBuild() {
    Path original = CHECKOUT.resolve("target/alogfs");
    assertThat(original).as("run mount-scripts/build first").isDirectory();
    Path copy = Scratch.untilExit().resolve("alogfs");
    try (Stream<Path> files = Files.walk(original)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(original.relativize(file)), COPY_ATTRIBUTES);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return copy;
  }

  /** Returns the path of one of the product's commands. */
  public static Path bin(String name) {
    return BUILT.resolve("bin").resolve(name);
  }
}
