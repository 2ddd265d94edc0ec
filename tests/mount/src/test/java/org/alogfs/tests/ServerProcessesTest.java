package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.HostProcess;
import org.alogfs.tests.harness.IdleRun;
import org.alogfs.tests.harness.Io;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A server whose processes are stopped, or are the first of a container. */
class ServerProcessesTest {
  @AutoClose private final Host host = new Host();

  @ParameterizedTest
  @ValueSource(strings = {"direct", "jnr-fuse"})
  void runEndsThoughItsServerIsStoppedAndShowsTheLastEntry(String engine) {
    IdleRun run = new IdleRun(host, 0, "--logcat", "--engine", engine);
    HostProcess jvm = run.server().jvm();
    jvm.stop();
    run.server().process().stop();
    run.server().logd().send("last");

    Result result = run.finish();

    result.succeeded();
    assertThat(result.err().lines()).as("the entries shown").containsExactly("last");
    assertThat(jvm.isAlive()).as("whether the JVM lives").isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"logd s", "mount m --logd s --engine jnr-fuse"})
  void firstProcessOfAContainerReapsOrphansAndEndsCleanly(String server) {
    Running container =
        host.command("alogfs", Command.words(server), "--foreground")
            .under("unshare", "--pid", "--fork", "--mount-proc")
            .start();
    host.awaitFile("s/.alogfs");
    HostProcess first = childrenOf(container.process()).get(0);
    List<Object> inside = List.of("nsenter", "--target", first.pid(), "--pid", "--mount", "--wd");
    Command status = host.command(inside, "alogfs", "status", Command.words(server).get(1));
    Await.until(() -> status.run().status() == 0, () -> "the server to answer");

    host.run(inside, "setsid", "--fork", "true");

    Await.untilAsserted(() -> assertThat(childrenOf(first)).as("its children").hasSize(1));
    first.signal("TERM");

    container.finish().succeeded();
    assertThat(host.path("s")).as("the socket directory").doesNotExist();
  }

  /** Zombies count. */
  private List<HostProcess> childrenOf(HostProcess parent) {
    String pids =
        Io.get(() -> Files.readString(parent.procFile("task/" + parent.pid() + "/children")));
    return List.of(pids.strip().split(" ")).stream()
        .map(pid -> host.process(Long.parseLong(pid)))
        .toList();
  }
}
