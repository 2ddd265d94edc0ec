package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Running;

class FaultTest {
  @OnBothEngines
  void callbackThatThrowsGivesEioAndTheMountLivesOn(Engine engine) throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    String classPath = System.getProperty("java.class.path");
    try (Mount mount = new Mount(engine)) {
      Path faults = mount.scratch("faults");
      try (Running server =
          Command.of(
                  java,
                  "-cp",
                  classPath,
                  FaultyServer.class.getName(),
                  engine.name(),
                  mount.dir(),
                  faults)
              .start()) {
        server.awaitOutput("ready");
        assertThat(mount.command(Clients.build("clients/calls.c"), faults).run().succeeded())
            .isEqualTo("write=EIO\nread=EIO\nioctl=EIO\npoll_error=1\nopen=EIO\n");
        Files.delete(faults);
        assertThat(mount.shell("log fine; logcat -d -v raw").run().succeeded()).isEqualTo("fine\n");
        assertThat(server.err()).contains("answered with EIO", "injected").doesNotContain("\tat ");
        assertThat(mount.alogfs("status").run().succeeded()).contains("EIO");
        mount.unmount();
      }
    }
  }
}
