package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.JavaClients;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Running;
import org.junit.jupiter.api.AutoClose;
import org.mockito.Mockito;

/** A bug in the server costs its caller an error, and nobody else anything. */
class FaultTest {
  @AutoClose private final Host host = new Host();

  @OnBothEngines
  void callbackThatThrowsGivesEioAndTheMountLivesOn(Engine engine) throws URISyntaxException {
    Client client = host.clientOf("m");
    Path faultSwitch = host.path("faults");
    Running server = startFaultyServer(engine, client.dir(), faultSwitch);

    // It opens main, and then creates the switch.
    assertThat(client.command(Clients.build("clients/calls.c"), faultSwitch).lines())
        .containsExactly("write=EIO", "read=EIO", "ioctl=EIO", "poll_error=1", "open=EIO");

    host.run("rm", faultSwitch);
    client.run("log", "fine");
    assertThat(client.messages("main")).as("the log, after the faults").containsExactly("fine");
    assertThat(server.err())
        .as("the server's report")
        .contains("answered with EIO", "injected")
        .doesNotContain("\tat ");
    assertThat(client.run("alogfs", "status")).contains("EIO");
    client.unmount();
  }

  private Running startFaultyServer(Engine engine, Path directory, Path faultSwitch)
      throws URISyntaxException {
    // Left to attach itself, Mockito would use a file in /tmp that is named by a pid, and the
    // hosts of concurrent tests have the same pids.
    Path mockito =
        Path.of(Mockito.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<?> java =
        List.of(
            JavaClients.JAVA,
            JavaClients.JVM_OPTIONS,
            "-javaagent:" + mockito,
            "--class-path=" + System.getProperty("java.class.path"));
    Running server =
        host.command(java, FaultyServer.class.getName(), engine.name(), directory, faultSwitch)
            .start();
    server.awaitOutput("ready");
    return server;
  }
}
