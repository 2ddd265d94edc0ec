package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Readers;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.junit.jupiter.api.Test;

/** Mounting, and the ways in which a mount ends. */
class LifecycleTest {
  private static void assertNothingLeft(Mount mount) {
    assertThat(mount.isMounted()).isFalse();
    assertThat(mount.isServerRunning()).isFalse();
    assertThat(mount.scratch("server.pid")).doesNotExist();
    assertThat(mount.dir()).doesNotExist();
  }

  @OnBothEngines
  void unmountEndsBlockedReadersAndLeavesNothing(Engine engine) {
    try (Mount mount = Mount.on(engine);
        Running cat = Readers.blockedCat(mount)) {
      mount.unmount();
      assertNothingLeft(mount);
      cat.finish().failedWith("No such device");
      mount.alogfs("unmount").run().failedWith("is not mounted");
    }
  }

  @OnBothEngines
  void sigtermEndsBlockedReadersAndLeavesNothing(Engine engine) {
    try (Mount mount = Mount.on(engine);
        Running cat = Readers.blockedCat(mount)) {
      mount.endServer("TERM");
      assertNothingLeft(mount);
      cat.finish().failedWith("No such device");
    }
  }

  @OnBothEngines
  void plainUmountEndsTheServer(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      Command.of("umount", mount.dir()).run().succeeded();
      Await.until(() -> !mount.isServerRunning(), () -> "the server to end");
      assertNothingLeft(mount);
    }
  }

  @OnBothEngines
  void foregroundStaysAndEndsQuietly(Engine engine) {
    try (Mount mount = new Mount(engine);
        Running server = mount.alogfs("mount", "--foreground", "--engine", engine).start()) {
      Await.until(mount::isMounted, server::toString);
      mount.shell("log hello").run().succeeded();
      server.signal("TERM");
      Result result = server.finish();
      assertThat(result.succeeded() + result.err()).isEmpty();
      assertThat(mount.isMounted()).isFalse();
    }
  }

  @OnBothEngines
  void serverHoldsNoneOfItsCallersDescriptorsAndLoadsOnlyItsOwnFuse(Engine engine)
      throws Exception {
    try (Mount mount = new Mount(engine)) {
      Path pidFile = mount.scratch("pid");
      mount
          .shell("alogfs mount --engine $1 --pid-file $2 2>&1 7>&1 | cat", engine, pidFile)
          .run()
          .succeeded();
      String maps = Files.readString(Path.of("/proc/" + mount.workerPid(), "maps"));
      assertThat(maps.contains("libfuse")).isEqualTo(engine == Engine.JNR_FUSE);
    }
  }

  @OnBothEngines
  void deadMountIsReplacedOrRemoved(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      mount.endServer("KILL");
      mount.alogfs("status").run().failedWith("its server has died");
      mount.mount();
      assertThat(mount.shell("grep -c \" $ALOGFS_DIR \" /proc/mounts; logctl len main").run().out())
          .isEqualTo("1\n0\n");
      mount.endServer("KILL");
      mount.unmount();
      assertThat(mount.isMounted()).isFalse();
    }
  }

  @Test
  void neitherACrashNorARenameNorAFailureLeavesAnythingBehind() {
    String script =
        """
        for again in true 'alogfs mount'; do
          alogfs mount --pid-file pid; kill -KILL $(<pid)
          await eval '! logctl size main &> /dev/null'
          $again; alogfs unmount; test ! -e /dev/log
        done
        mkdir old; alogfs mount old/m --pid-file pid; mv old new; kill $(<pid); await test ! -e pid
        alogfs mount n/e/w --store /dev/null || test ! -e n
        grep -c "$PWD.*fuse.alogfs" /proc/mounts || true
        """;
    assertThat(Namespace.run(Engine.DIRECT, script).succeeded()).isEqualTo("0\n");
  }

  @OnBothEngines
  void everyOneOfManyBlockedReadersHearsOfTheUnmount(Engine engine) {
    try (Mount mount = Mount.on(engine);
        Running readers = mount.command(Clients.build("clients/blocked.c"), 200).start()) {
      readers.awaitOutput("blocked");
      mount.unmount();
      assertThat(readers.finish().succeeded()).contains("told_enodev=200\n");
    }
  }

  @OnBothEngines
  void stoppedServerIsCutOffInTheEnd(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      Command.shell("kill -STOP $1", mount.serverPid()).run().succeeded();
      Result result = mount.alogfs("unmount").run();
      Command.shell("kill -CONT $1", mount.serverPid()).run().succeeded();
      assertThat(result.succeeded() + result.err()).contains("did not answer");
      Await.until(() -> !mount.isServerRunning(), () -> "the server to end");
      assertThat(mount.isMounted()).isFalse();
    }
  }

  @OnBothEngines
  void ofSeveralMountsAtOnceOneWins(Engine engine) {
    String script =
        """
        alogfs mount --engine $engine --pid-file pid m; kill -KILL $(<pid)
        await eval '! logctl size m/main &> /dev/null'
        for _ in 1 2 3; do alogfs mount --engine $engine m 2>> errors && echo won & done
        wait
        grep -c fuse.alogfs <(grep " $PWD/m " /proc/mounts); grep -c 'already mounted' errors
        """;
    assertThat(Namespace.run(engine, script).succeeded()).isEqualTo("won\n1\n2\n");
  }

  @OnBothEngines
  void unmountingABindLeavesTheDevice(Engine engine) {
    String script =
        """
        alogfs mount --engine $engine m
        mkdir -p chroot/dev/log; mount --bind m chroot/dev/log
        ALOGFS_DIR=chroot/dev/log log hello
        alogfs unmount chroot/dev/log; ls chroot/dev/log
        mkdir b; unshare --mount sh -ec 'mount --bind m b; umount m; alogfs unmount b'
        logcat --dir m -b main -d -v raw; alogfs unmount m
        """;
    assertThat(Namespace.run(engine, script).succeeded()).isEqualTo("hello\n");
  }

  @OnBothEngines
  void ordinaryUserMountsThroughFusermount(Engine engine) {
    String script =
        """
        cp -a /etc etc; echo user:x:4242:4242::/: >> etc/passwd; ln -sf /proc/self/mounts etc/mtab
        mount --bind etc /etc
        export ALOGFS_DIR='home/my lög' LC_ALL=C
        as_user alogfs mount --engine $engine --pid-file home/pid --logd home/s
        stat -c %a home/s/logdw
        grep 'home/my' /proc/mounts | grep -o nosuid,nodev
        as_user log hello; as_user logcat -b main -d -v raw
        kill -KILL $(<home/pid)
        await eval '! as_user logctl size main &> /dev/null'
        as_user alogfs mount --engine $engine
        as_user alogfs unmount
        grep -c 'home/my' /proc/mounts || true
        """;
    assertThat(Namespace.run(engine, script).succeeded())
        .isEqualTo("200\nnosuid,nodev\nhello\n0\n");
  }

  @Test
  void helpAndVersionWorkEverywhere() {
    for (String command :
        List.of("alogfs", "alogfs mount", "alogfs run", "logcat", "log", "logctl")) {
      assertThat(Command.shell(command + " --help").run().succeeded())
          .startsWith("Usage: " + command);
      assertThat(Command.shell(command + " --version").run().succeeded())
          .matches(".* \\d+\\.\\d+\\.\\d+\n");
    }
  }
}
