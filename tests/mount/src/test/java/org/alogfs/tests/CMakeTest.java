package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Packages;
import org.alogfs.tests.harness.Page;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The manual's NDK project finds liblog with find_package. */
class CMakeTest {
  private static final String SYSTEM_ENTRY = "this one goes to the system log";

  @AutoClose private final Host host = new Host();

  @BeforeEach
  void copyTheExamples() {
    host.run("cp", "-rT", Tree.CHECKOUT.resolve("examples"), ".");
  }

  /** CMake also looks beside each directory of the PATH, and would find the built tree. */
  private static Command withoutHints(Command command) {
    return command.env("PATH", "/usr/bin:/bin").withoutEnv("CMAKE_PREFIX_PATH");
  }

  private void addToProject(String... lines) {
    host.write("CMakeLists.txt", host.read("CMakeLists.txt") + String.join("\n", lines) + "\n");
  }

  @Test
  void movedTreeWithASpaceGivesBothLibrariesToWhoeverAsksForNoLaterRelease() {
    host.run("cp", "-a", Tree.BUILT, "a tree");
    addToProject(
        "find_package(alogfs 0.1 REQUIRED)",
        "add_executable(static hello.c)",
        "target_link_libraries(static alogfs::log_static)");
    Server server = host.logd().start();

    String commands = Page.of("libraries.md").section("CMake").code("sh");
    withoutHints(server.command("sh", "-ec", commands)).env("ALOGFS", host.path("a tree")).output();
    server.run("build/static");

    assertThat(server.messages("system")).containsExactly(SYSTEM_ENTRY, SYSTEM_ENTRY);
    assertThat(host.run("ldd", "build/app")).contains("/a tree/lib/liblog.so");
    assertThat(host.run("ldd", "build/static")).doesNotContain("liblog");

    addToProject("find_package(alogfs 99 REQUIRED)");
    withoutHints(host.command("cmake", "build")).run().failedWith("requested version \"99\"");
  }

  @Test
  void installedDebIsFoundWithoutHints() {
    host.run("dpkg-deb", "--extract", Packages.deb(), "root");
    host.run("mount", "-t", "overlay", "-o", "ro,lowerdir=root/usr:/usr", "overlay", "/usr");

    withoutHints(host.command("cmake", "-B", "build")).output();
    withoutHints(host.command("cmake", "--build", "build")).output();

    assertThat(host.run("ldd", "build/app")).contains("/usr/lib/alogfs/lib/liblog.so");
  }
}
