package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.OnBothEngines;

class IdentityTest {
  @OnBothEngines
  void pidAndTidStayRightWhenAnIdIsReused(Engine engine) {
    String script = "export ALOGFS_DIR=m; alogfs mount --engine $engine; $1; alogfs unmount";
    assertThat(Namespace.run(engine, script, Clients.build("clients/reused_id.c")).succeeded())
        .isEqualTo("right every time\n");
  }

  @OnBothEngines
  void callerOutsideTheServersPidNamespaceIsProcessZero(Engine engine) {
    String script =
        """
        export ALOGFS_DIR=m
        unshare --pid --fork alogfs mount --foreground --engine $engine &
        await test -e m/main
        log hello; logcat -b main -d -v thread; alogfs unmount; wait
        """;
    assertThat(Namespace.run(engine, script).succeeded()).isEqualTo("I(    0:    0) hello\n");
  }

  @OnBothEngines
  void abi2ShowsEverythingOnlyToThePrivileged(Engine engine) {
    try (Mount mount = Mount.on(engine, "--abi", "2", "--group", "5000")) {
      mount.command("log", "other's").asUser(4243).run().succeeded();
      mount.command("log", "own").asUser(4242).run().succeeded();
      String all = "other's\nown\n";
      assertThat(readAs(mount, "--clear-groups")).isEqualTo("own\n");
      assertThat(readAs(mount, "--groups=9,5000")).isEqualTo(all);
      assertThat(readAs(mount, "--clear-groups --inh-caps=+syslog --ambient-caps=+syslog"))
          .isEqualTo(all);
      assertThat(readAs(mount, "--clear-groups unshare --user --map-root-user")).isEqualTo("own\n");
      mount.command("logcat", "-c").asUser(4242).run().failedWith("not permitted", "group");
    }
  }

  private static String readAs(Mount mount, String rights) {
    Command logcat = mount.command("logcat", "-b", "main", "-d", "-v", "raw");
    return logcat
        .under("setpriv", "--reuid=4242", "--regid=4242", rights.split(" "))
        .run()
        .succeeded();
  }
}
