package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.ServerPlan;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A JVM's death after the tree that the server was started from has been replaced. */
class UpgradeTest {
  @AutoClose private final Host host = new Host();

  private final Path java = host.path("jdk/bin/java");

  @BeforeEach
  void copyTheTree() {
    host.run("mkdir", "tree");
    host.run("cp", "-a", Tree.BUILT.resolve("bin"), Tree.BUILT.resolve("lib"), "tree");
    host.run("install", "-D", Scripts.path("java-elsewhere"), java);
  }

  /** Its Java is a script, which a test may replace. */
  private ServerPlan mountFromTheCopy(Object... options) {
    return host.mount(options)
        .withSockets()
        .under(
            Scripts.path("from-tree"),
            host.path("tree"),
            "JAVA_HOME=" + host.path("jdk"),
            "REAL_JAVA_HOME=" + System.getProperty("java.home"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"by-rename", "file-by-file", "in-place", "by-nothing"})
  void serverGoesOnWithTheCodeThatItHasStartedWith(String how) {
    Server server = mountFromTheCopy().start();
    Running reader = server.startBlockedCat();
    var jvm = server.jvm();

    host.run(Scripts.path("replace-tree"), how, "tree");
    jvm.endBy("KILL");

    server.logd().send("second");
    reader.awaitOutput("second");
    assertThat(server.status().restarts()).as("restarts").isEqualTo(1);
    server.unmount();
    assertThat(server.filesLeft()).as("files left").isEmpty();
  }

  @Test
  void jvmThatStartsDuringAnUpgradeDoesNotTakeOver() {
    Server server = mountFromTheCopy().start();
    server.logd().send("kept");

    host.run("install", Scripts.path("java-during-upgrade"), java);
    server.killJvm();

    assertThat(server.messages("main")).containsExactly("kept");
    assertThat(server.status().restarts()).as("restarts, with the refused one").isEqualTo(2);
  }

  @Test
  void serverThatStartsDuringAnUpgradeIsRefusedAndLeavesNothing() {
    host.run("install", Scripts.path("java-during-upgrade"), java);
    List<String> before = host.list(".");

    Result start = mountFromTheCopy("--store", "store").command().run();

    start.failedWith("was replaced", "Start it again");
    assertThat(host.list(".")).as("no mount point, socket or store").isEqualTo(before);
  }

  @Test
  void jvmUnderASupervisorThatDoesNotHoldItsCodeLeavesTheStateAlone() {
    ServerPlan plan = mountFromTheCopy("--foreground");
    Running foreground = plan.command().start();
    Server server = plan.awaitServer();
    host.awaitFile("m/main");
    var jvm = server.jvm();

    host.run("install", Scripts.path("java-under-0.2.0"), java);
    jvm.endBy("KILL");

    foreground.finish().failedWith("another release", "the device has ended");
    assertThat(server.filesLeft()).as("files left").isEmpty();
  }
}
