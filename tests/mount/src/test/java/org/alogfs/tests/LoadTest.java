package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Running;

class LoadTest {
  private static int threads(Mount mount) {
    return Path.of("/proc/" + mount.workerPid(), "task").toFile().list().length;
  }

  private static void awaitNoHandles(Mount mount) {
    Await.until(
        () -> mount.alogfs("status", "--json").run().succeeded().contains("\"handles\":0,"),
        () -> "every handle to be released");
  }

  /** Returns the server's threads while they were blocked. */
  private static int blockThenWake(Mount mount, int count) {
    mount.shell("logctl flush main").run().succeeded();
    try (Running readers = mount.command(Clients.build("clients/blocked.c"), count).start()) {
      readers.awaitOutput("blocked");
      int threads = threads(mount);
      mount.shell("log -b system unhindered; printf hello > $ALOGFS_DIR/main").run().succeeded();
      assertThat(readers.finish().succeeded()).endsWith("woken=" + count + "\n");
      return threads;
    }
  }

  @OnBothEngines
  void everyBlockedReaderGetsTheNextEntry(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      int threadsForOne = blockThenWake(mount, 1);
      int threadsForMany = blockThenWake(mount, engine == Engine.DIRECT ? 2000 : 200);
      if (engine == Engine.DIRECT) {
        assertThat(threadsForMany).isLessThanOrEqualTo(threadsForOne);
      }
      awaitNoHandles(mount);
    }
  }

  /** The same client does ten million in 'tests/bench soak'. */
  @OnBothEngines
  void nothingIsTornOrReorderedWhileReadersComeAndGo(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      assertThat(mount.command(Clients.build("clients/soak.c"), 100_000).run().succeeded())
          .contains("whole and in order");
      awaitNoHandles(mount);
    }
  }

  @OnBothEngines
  void oneUserCannotTakeEveryHandle(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      try (Running hoarder = mount.command(Clients.build("clients/hoard.c")).asUser(4242).start()) {
        hoarder.awaitOutput("then");
        assertThat(hoarder.out()).isEqualTo("4096 then EMFILE\n");
        mount.command("log", "others still can").asUser(4243).run().succeeded();
        mount.alogfs("status").asUser(4242).run().succeeded();
      }
      awaitNoHandles(mount);
      mount.command("log", "and so can they, again").asUser(4242).run().succeeded();
    }
  }
}
