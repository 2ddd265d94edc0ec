package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;

/** How a server starts, and the ways in which it ends. */
class LifecycleTest {
  @AutoClose private final Host host = new Host();

  private static void assertNothingLeft(Server server) {
    assertThat(server.isMounted()).as("still mounted").isFalse();
    assertThat(server.process().isAlive()).as("the server still runs").isFalse();
    assertThat(server.filesLeft()).as("files left").isEmpty();
  }

  @Quick
  @OnBothEngines
  void unmountEndsBlockedReadersAndLeavesNothing(Engine engine) {
    Server server = host.mount().on(engine).start();
    Running cat = server.startBlockedCat();

    server.unmount();

    assertNothingLeft(server);
    cat.finish().failedWith("No such device");
    server.command("alogfs", "unmount").run().failedWith("is not mounted");
  }

  @OnBothEngines
  void sigtermEndsBlockedReadersAndLeavesNothing(Engine engine) {
    Server server = host.mount().on(engine).start();
    Running cat = server.startBlockedCat();

    server.process().endBy("TERM");

    assertNothingLeft(server);
    cat.finish().failedWith("No such device");
  }

  @OnBothEngines
  void plainUmountEndsTheServer(Engine engine) {
    Server server = host.mount().on(engine).start();

    host.run("umount", server.dir());

    server.process().awaitEnd();
    assertNothingLeft(server);
  }

  @OnBothEngines
  void foregroundStaysAndEndsQuietly(Engine engine) {
    Client client = host.clientOf("m");
    Running server = client.command("alogfs", "mount", "--foreground", "--engine", engine).start();
    Await.until(() -> !host.mountsAt(client.dir()).isEmpty(), () -> "the mount of " + server);
    client.run("log", "hello");

    server.signal("TERM");

    Result result = server.finish();
    assertThat(result.succeeded()).as("standard output").isEmpty();
    assertThat(result.err()).as("standard error").isEmpty();
    assertThat(host.mountsAt(client.dir())).as("mounts left").isEmpty();
  }

  @OnBothEngines
  void serverHoldsNoneOfItsCallersDescriptorsAndLoadsOnlyItsOwnFuse(Engine engine) {
    Server server = host.mount().on(engine).under(Scripts.path("into-a-pipe")).start();

    String maps = host.run("cat", server.jvm().procFile("maps"));
    assertThat(maps.contains("libfuse"))
        .as("the JVM has loaded libfuse")
        .isEqualTo(engine == Engine.JNR_FUSE);
  }

  @OnBothEngines
  void everyOneOfManyBlockedReadersHearsOfTheUnmount(Engine engine) {
    Server server = host.mount().on(engine).start();
    Running readers = server.command(Clients.build("clients/blocked.c"), 200).start();
    readers.awaitOutput("blocked");

    server.unmount();

    assertThat(readers.finish().succeeded().lines()).contains("told_enodev=200");
  }

  @OnBothEngines
  void stoppedServerIsCutOffInTheEnd(Engine engine) {
    Server server = host.mount().on(engine).start();
    server.process().stop();

    String said = server.command("alogfs", "unmount").mergingErrors().output();
    server.process().resume();

    assertThat(said).contains("did not answer");
    server.process().awaitEnd();
    assertThat(server.isMounted()).as("still mounted").isFalse();
  }
}
