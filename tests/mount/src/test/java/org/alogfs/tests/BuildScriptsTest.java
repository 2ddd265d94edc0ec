package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;

import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the scripts say of a clone in which they cannot work. */
class BuildScriptsTest {
  @AutoClose private final Host host = new Host();

  @BeforeEach
  void copyTheScriptsToAUsersClone() {
    host.run("mkdir", "a clone");
    host.run("cp", "-r", Tree.CHECKOUT.resolve("mount-scripts"), "a clone");
    host.run("chown", "-R", USER, "a clone");
  }

  @Test
  void buildAfterOneWithSudoSaysHowToTakeTheFilesOver() {
    host.run("install", "-d", "-o", USER, "a clone/target");
    host.run("mkdir", "a clone/target/jars");

    host.command(host.path("a clone/mount-scripts/build"))
        .asUser(USER)
        .run()
        .failedWith("another user's files", "sudo chown -R", "/a\\ clone");
  }

  @Test
  void packageWithoutABuiltTreeSaysToBuild() {
    host.command(host.path("a clone/mount-scripts/package"), "--no-build")
        .run()
        .failedWith("no target/alogfs", "Leave out --no-build");
  }
}
