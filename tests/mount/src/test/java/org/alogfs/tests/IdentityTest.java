package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.OnBothEngines;
import org.junit.jupiter.api.Test;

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

  /**
   * In the inner pid namespace, 'as_2000' runs a user's command with an id that /proc shows as a
   * process of root's.
   */
  private static String underForeignProc(Engine engine, Object serverWrapper, String script) {
    String outer =
        """
        echo 1999 > /proc/sys/kernel/ns_last_pid
        for _ in {1..20}; do sleep 600 & done
        export ALOGFS_DIR=$PWD/m engine
        unshare --pid --fork bash -euc '
          as_2000() {
            echo 1999 > /proc/sys/kernel/ns_last_pid
            setpriv --reuid 4242 --regid 4242 "$@" 2> /dev/null || echo refused
          }
          $1 alogfs mount --engine $engine --abi 2 --logd s
          log secret
          eval "$2"
          alogfs unmount' - "$@"
        """;
    return Namespace.run(engine, outer, serverWrapper, script).succeeded();
  }

  @OnBothEngines
  void procOfAnotherPidNamespaceLendsNobodyItsRights(Engine engine) {
    String script =
        """
        as_2000 --clear-groups logctl flush main
        as_2000 --clear-groups logctl len main
        as_2000 --clear-groups logcat -b main -d
        logcat -b main -d -v raw
        """;
    for (Object wrapper : new Object[] {"env", withoutPidfd()}) {
      assertThat(underForeignProc(engine, wrapper, script)).matches("refused\n\\d+\nsecret\n");
    }
  }

  @OnBothEngines
  void groupsAndMemoryAreFoundInProcOfAnotherPidNamespace(Engine engine) {
    String script =
        """
        logcat -b main -d -v json | jq .uid
        as_2000 --groups 0 logctl flush main
        logctl len main
        """;
    assertThat(underForeignProc(engine, "env", script)).isEqualTo("0\n0\n");
  }

  @Test
  void threadsHaveTheirOwnPidUnderProcOfAnotherPidNamespace() {
    String script = "echo 1999 > /proc/sys/kernel/ns_last_pid; " + threadPid() + " 5";
    for (Object wrapper : new Object[] {"env", withoutPidfd()}) {
      assertThat(underForeignProc(Engine.DIRECT, wrapper, script)).isEqualTo("pid\npid\n");
    }
  }

  @Test
  void threadsThatProcHidesAreSearchedForWithinALimit() {
    String script =
        """
        mount -t proc -o hidepid=2 proc /proc
        export ALOGFS_DIR=home/m
        for wrapper in env $1; do
          $wrapper setpriv --reuid 4242 --regid 4242 --clear-groups \\
            --inh-caps +sys_admin --ambient-caps +sys_admin alogfs mount
          $2 4000; $2 5000; alogfs unmount
        done | xargs
        """;
    // From Linux 6.13 on, a pidfd tells at any distance.
    assertThat(Namespace.run(Engine.DIRECT, script, withoutPidfd(), threadPid()).succeeded())
        .isEqualTo("pid pid %s pid pid tid tid\n", kernelIsAtLeast(6, 13) ? "pid pid" : "tid tid");
  }

  @Test
  void unmountDoesNotWaitForAStrangerWithTheServersPid() {
    String script =
        """
        next_is_2000='echo 1999 > /proc/sys/kernel/ns_last_pid'
        eval "$next_is_2000"; alogfs logd s --pid-file pid
        unshare --pid --fork --mount-proc bash -ec "$next_is_2000"'
          for _ in {1..50}; do (exec -a org.alogfs.other sleep 600) & done
          test -e /proc/$(<pid); alogfs unmount s'
        await test ! -e pid
        """;
    Namespace.run(Engine.DIRECT, script).succeeded();
  }

  @Test
  void pidInALineOfTheKernelsDeviceIsNotOneOfOurNamespace() {
    // A terminal stands in for /dev/kmsg.
    String script =
        """
        setpriv --reuid 4242 sleep 600 & await grep -q sleep /proc/$!/comm
        line="<6>[$!:sleep] hello"
        { await test -e ready; echo "$line"; await test -e done; } | script -qec '
          alogfs logd s --kernel-log $(tty); touch ready
          logcat --dir s -b kernel -m 1 -v json > entry; touch done' /dev/null > /dev/null
        jq -c "[.pid == $!, .uid]" entry
        """;
    assertThat(Namespace.run(Engine.DIRECT, script).succeeded()).isEqualTo("[true,0]\n");
  }

  private static boolean kernelIsAtLeast(int major, int minor) {
    String[] release = System.getProperty("os.version").split("\\D", -1);
    return Integer.parseInt(release[0]) * 1000 + Integer.parseInt(release[1])
        >= major * 1000 + minor;
  }

  private static Path withoutPidfd() {
    return Clients.build("clients/without_pidfd.c");
  }

  private static Path threadPid() {
    return Clients.build("clients/thread_pid.c");
  }

  private static String readAs(Mount mount, String rights) {
    Command logcat = mount.command("logcat", "-b", "main", "-d", "-v", "raw");
    return logcat
        .under("setpriv", "--reuid=4242", "--regid=4242", rights.split(" "))
        .run()
        .succeeded();
  }
}
