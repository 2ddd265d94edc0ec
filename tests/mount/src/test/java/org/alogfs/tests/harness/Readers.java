package org.alogfs.tests.harness;

/** Readers that are known to be waiting. */
public final class Readers {
  private Readers() {}

  /** Starts cat on main, which must be empty, and returns once it has read a first entry. */
  public static Running blockedCat(Mount mount) {
    // A test JVM may have been started with SIGINT ignored, which its children would inherit.
    Running cat = mount.command("env", "--default-signal", "cat", mount.node("main")).start();
    mount.shell("echo first > $ALOGFS_DIR/main").run().succeeded();
    cat.awaitOutput("first");
    return cat;
  }
}
