package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.StartsFirst;
import org.junit.jupiter.api.AutoClose;

/** Many readers, many writes, and many handles. */
@StartsFirst
class LoadTest {
  @AutoClose private final Host host = new Host();

  /** Returns how many threads the server had while the readers were blocked. */
  private static int blockThenWake(Server server, int readerCount) {
    server.run("logctl", "flush", "main");
    Running readers = server.command(Clients.build("clients/blocked.c"), readerCount).start();
    readers.awaitOutput("blocked");
    int threads = server.jvm().threadCount();

    server.run("log", "-b", "system", "unhindered");
    server.write("main", "hello");

    assertThat(readers.finish().succeeded()).endsWith("woken=" + readerCount + "\n");
    return threads;
  }

  @OnBothEngines
  void everyBlockedReaderGetsTheNextEntry(Engine engine) {
    Server server = host.mount().on(engine).start();

    int threadsForOne = blockThenWake(server, 1);
    int threadsForMany = blockThenWake(server, engine == Engine.DIRECT ? 2000 : 200);

    if (engine == Engine.DIRECT) {
      assertThat(threadsForMany).as("threads for many readers").isLessThanOrEqualTo(threadsForOne);
    }
    server.awaitOpenHandles(0);
  }

  /** The same client does ten million in 'tests/bench soak'. */
  @OnBothEngines
  void nothingIsTornOrReorderedWhileReadersComeAndGo(Engine engine) {
    Server server = host.mount().on(engine).start();

    Running soak = server.command(Clients.build("clients/soak.c"), 100_000).start();

    assertThat(soak.finish(Duration.ofMinutes(4)).succeeded()).contains("whole and in order");
    server.awaitOpenHandles(0);
  }

  @Quick
  @OnBothEngines
  void oneUserCannotTakeEveryHandle(Engine engine) {
    Server server = host.mount().on(engine).start();
    Client greedy = server.asUser(USER);

    Running hoarder = greedy.command(Clients.build("clients/hoard.c"), "main").start();
    hoarder.awaitOutput("then");

    assertThat(hoarder.out()).as("the opens that succeeded").isEqualTo("4096 then EMFILE\n");
    server.asUser(USER + 1).run("log", "others still can");
    greedy.run("alogfs", "status");

    hoarder.signal("KILL");
    server.awaitOpenHandles(0);
    greedy.run("log", "and so can they, again");
  }
}
