package org.alogfs.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** Where the checkout and the built product are. */
public final class Tree {
  /** Maven runs these tests in tests/mount. */
  public static final Path CHECKOUT = Path.of("../..").toAbsolutePath().normalize();

  /** A copy of target/alogfs, since other users may be unable to reach the checkout. */
  public static final Path BUILT = copyOfBuild();

  private Tree() {}

  /** Returns the path of one of the product's commands. */
  public static Path bin(String name) {
    return BUILT.resolve("bin").resolve(name);
  }

  /** Copies a directory of the checkout to where it stays until the tests end. */
  static Path copyForAllUsers(String directory) {
    Path original = CHECKOUT.resolve(directory);
    Path copy = Scratch.untilExit().path().resolve(original.getFileName());
    run("cp", "-a", original.toString(), copy.toString());
    return copy;
  }

  private static Path copyOfBuild() {
    assertThat(CHECKOUT.resolve("target/alogfs")).as("run mount-scripts/build first").isDirectory();
    Path copy = copyForAllUsers("target/alogfs");
    // A class archive fits one location only, and without one every JVM starts slowly.
    run(copy.resolve("share/alogfs/warm-up").toString());
    return copy;
  }

  /** Command cannot serve here, since it needs {@link #BUILT}. */
  private static void run(String... words) {
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = Io.get(builder::start);
    Await.until(() -> !process.isAlive(), () -> "the end of " + builder.command());
    assertThat(process.exitValue())
        .as("%s: %s", builder.command(), process.inputReader().lines().toList())
        .isZero();
  }
}
