package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.Test;

class RunTest {
  private static Command run(Object... arguments) {
    return Command.of(Tree.bin("alogfs"), "run", arguments);
  }

  @OnBothEngines
  void worksBesideSyslogWhichStillReceives(Engine engine) {
    String script =
        """
        mount --make-rshared /
        export engine ANDROID_PRINTF_LOG=tag
        $1 bash -ec '
          cp /proc/mounts before
          alogfs run --engine $engine --logcat -- sh -c "test -d /dev/log && log inside" 2>&1
          diff /proc/mounts before
          busybox logger afterwards'
        ls /dev | xargs; busybox pidof java || echo no server
        """;
    assertThat(Namespace.run(engine, script, Clients.build("clients/syslog.c")).succeeded())
        .startsWith("I/log     : inside\nsyslog got: ")
        .contains("afterwards")
        .endsWith("fd fuse log null ptmx pts random shm tty urandom zero\nno server\n");
  }

  @OnBothEngines
  void ordinaryUserGetsEverySpellingAndTheRestOfDev(Engine engine) {
    String script =
        """
        ln -s /run/none/dev-log /dev/log
        echo shared > /dev/shm/file
        as_user alogfs run --engine $engine --log apps --abi 2 -- bash -ec '
          id -u; grep CapEff /proc/self/status
          for node in log/main log_main alog/main log_apps; do echo $node > /dev/$node; done
          logcat -b all -d -v raw --uid 4242 | grep -v ^-
          cat /dev/shm/file <(echo fd)
          script -qec "test -t 0 && echo pty" /dev/null'
        readlink /dev/log
        """;
    assertThat(Namespace.run(engine, script).succeeded())
        .isEqualToNormalizingWhitespace(
            "4242 CapEff: 0000000000000000 log/main log_main alog/main log_apps shared fd pty"
                + " /run/none/dev-log");
  }

  @Test
  void saysWhatToEnableWhereUserNamespacesAreOff() {
    // This limit belongs to the user namespace, so the machine's own is not touched.
    String script =
        """
        unshare --user --map-root-user bash -c '
          echo 0 > /proc/sys/user/max_user_namespaces
          setpriv --bounding-set -all alogfs run -- true'
        """;
    Result result = Namespace.run(Engine.DIRECT, script);
    result.failedWith("user namespace", "user.max_user_namespaces");
    assertThat(result.status()).isEqualTo(125);
  }

  @OnBothEngines
  void logcatMissesNothingThoughTheRingLapsManyTimes(Engine engine) {
    Result result =
        run("--engine", engine, "--logcat", "--size", "16K", "--", "sh", "-c", "seq 5000 | log")
            .env("ANDROID_PRINTF_LOG", "raw")
            .run();
    assertThat(result.succeeded()).isEmpty();
    assertThat(result.err().lines().toList())
        .isEqualTo(IntStream.rangeClosed(1, 5000).mapToObj(String::valueOf).toList());
  }

  @OnBothEngines
  void attachUsesAnExistingMountAndPrintsOnlyTheCommandsEntries(Engine engine) {
    String script =
        """
        export ANDROID_PRINTF_LOG=raw
        alogfs mount --engine $engine; log earlier
        { await test -e started; echo outsider > /dev/log/main; touch written; sleep 60; } &
        alogfs run --attach /dev/log --logcat -- bash -c '
          touch started; until test -e written; do sleep 0.01; done; echo last > /dev/log_main' 2>&1
        as_user alogfs run --attach /dev/log -- log user
        alogfs run --attach /dev/log -- alogfs unmount
        logcat -b main -d | xargs; alogfs unmount
        """;
    assertThat(Namespace.run(engine, script).succeeded())
        .isEqualTo("last\nearlier outsider last user\n");
  }

  @Test
  void attachShowsTheCommandsProcessesWhateverTheirNamespaceUidOrParent() {
    // Each writer lives until its entry has been judged, which the next one's being shown proves.
    String script =
        """
        export ANDROID_PRINTF_LOG=raw
        cat > writer <<'END'
        echo -ne "\\4\\0$1\\0" > /dev/log/main; echo -ne "\\4\\0-$1\\0" > /dev/log/main
        for _ in {1..500}; do grep -qe "-$1" shown && break; sleep 0.01; done
        touch home/$1
        END
        alogfs mount
        setpriv --bounding-set -sys_ptrace alogfs run --attach /dev/log --logcat -- bash -c '
          unshare --mount bash writer mounts
          unshare --mount --pid --fork bash writer pids
          setpriv --reuid 4242 --regid 4242 --clear-groups bash writer uid
          (unshare --mount setsid bash -c "sleep 0.1; echo \\$\\$ > pid; exec bash writer orphan" &)
          until test -e home/orphan && ! test -e /proc/$(<pid); do sleep 0.01; done' 2> shown
        grep -v ^- shown | xargs
        """;
    assertThat(Namespace.run(Engine.DIRECT, script).succeeded())
        .isEqualTo("mounts pids uid orphan\n");
  }

  @Test
  void attachFromAnotherPidNamespaceTakesNoPidForAnOutsiders() {
    // The command's pid, as the server gives it, is here that of a living outsider.
    String script =
        """
        alogfs mount
        echo 1999 > /proc/sys/kernel/ns_last_pid
        ANDROID_PRINTF_LOG=raw unshare --pid --fork --mount-proc bash -c '
          echo 2099 > /proc/sys/kernel/ns_last_pid
          for _ in {1..100}; do sleep 600 & done
          alogfs run --attach /dev/log --logcat -- log shown; true' 2>&1
        """;
    assertThat(Namespace.run(Engine.DIRECT, script).succeeded()).isEqualTo("shown\n");
  }

  @Test
  void streamsArgumentsEnvironmentAndStatusPassThrough() {
    String script = "cat; printf '[%s]' \"$@\" \"$LC_ALL\" \"$ALOGFS_DIR\"; echo err >&2; exit 7";
    Result result =
        run("sh", "-c", script, "sh", "--help", "", "--", "@file", "a b")
            .input(new byte[] {'i', 'n'})
            .env("LC_ALL", "C")
            .env("ALOGFS_DIR", "/elsewhere")
            .run();
    assertThat(List.of(result.out(), result.err(), result.status()))
        .containsExactly("in[--help][][--][@file][a b][C][/dev/log]", "err\n", 7);
  }

  @Test
  void ourOwnFailuresHaveTheirOwnStatus() {
    assertThat(run("--", "no-such-program").run().status()).isEqualTo(127);
    assertThat(run("--", "/dev/null").run().status()).isEqualTo(126);
    assertThat(run("--size", "3", "--", "true").run().status()).isEqualTo(125);
    run("--attach", "/none", "--", "true").run().failedWith("cannot attach", "alogfs mount");
    run("--attach", "/none", "--abi", "2", "--", "true").run().failedWith("--abi", "--attach");
  }

  @Test
  void signalsReachTheCommandAndItsDeathIsOurs() {
    String script = "trap 'log caught' USR1; log ready; while :; do sleep 0.01; done";
    try (Running run = run("--logcat", "--", "sh", "-c", script).start()) {
      run.awaitError("ready");
      run.signal("USR1");
      run.awaitError("caught");
      run.signal("TERM");
      assertThat(run.finish().status()).isEqualTo(128 + 15);
    }
  }

  @Test
  void controlCOnTheTerminalReachesTheCommandOnceAndSparesTheServer() {
    String script =
        """
        cat > program <<'END'
        trap 'log interrupted; touch caught' INT
        test -t 0 && touch started
        until test -e done; do sleep 0.01; done
        END
        { await test -e started; printf '\\3'; await test -e caught; touch done; } |
          env --default-signal script -qec 'exec alogfs run --logcat -- bash program' /dev/null
        """;
    assertThat(Namespace.run(Engine.DIRECT, script).succeeded()).containsOnlyOnce("interrupted");
  }

  @Test
  void stopsWithACommandThatAnswersControlZWithSigstop() {
    String script = "trap 'kill -STOP $$; exit 9' TSTP; echo ready; while :; do sleep 0.01; done";
    try (Running run = run("--", "sh", "-c", script).under("env", "--default-signal").start()) {
      run.awaitOutput("ready");
      run.signal("TSTP");
      Command.shell("until grep -q '^State:.T' /proc/$1/status; do sleep 0.01; done", run.pid())
          .run()
          .succeeded();
      run.signal("CONT");
      assertThat(run.finish().status()).isEqualTo(9);
    }
  }

  @OnBothEngines
  void stalledStandardErrorNeitherHangsTheCommandNorLosesEntriesInSilence(Engine engine) {
    // dd leaves the pipe non-blocking, as some commands do.
    String script =
        """
        ANDROID_PRINTF_LOG=raw alogfs run --engine $engine --logcat -- sh -c '
          dd oflag=nonblock count=0 status=none >&2; seq 30000 | log; touch done' 2>&1 |
          { await test -e done; awk '/not shown/ { n += $NF; told = 1; next } { n++ } END { print n, told }'; }
        """;
    assertThat(Namespace.run(engine, script).succeeded()).isEqualTo("30000 1\n");
  }

  @Test
  void killingItLeavesNothingBehind() {
    String script =
        """
        alogfs run -- sh -c 'echo $$ > pid; exec sleep 600' &
        await test -s pid
        kill -KILL $!
        await test ! -e /proc/$(<pid)
        await eval '! busybox pidof java > /dev/null'
        echo gone
        """;
    assertThat(Namespace.run(Engine.DIRECT, script).succeeded()).isEqualTo("gone\n");
  }
}
