package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Sockets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The three ways to start the sockets, and their ends. */
class SocketLifecycleTest {
  @Test
  void ordinaryUserServesThemWithNoFuse() {
    String script =
        """
        rm /dev/fuse; export SOCKETS=home/s
        alogfs mount 2>&1 | grep -c "'alogfs logd'" || true
        (umask 077; as_user alogfs logd home/s); as 7 logd send 0 4 T hello; as_user logd read dumpAndClose
        as_user alogfs status --json home/s | jq -c '[.engine, .logd.queue, .logs[0].size]'
        as_user alogfs unmount home/s; ls -A home
        SOCKETS=/dev/socket; as_user alogfs run --logd-only --logcat -- logd send 4 7 T inside 2>&1
        """;
    assertThat(Sockets.output(script))
        .isEqualTo("1\n0 7 4 T: hello\n[\"none\",2400,262144]\ninside\n");
  }

  @Test
  void plainContainerGetsItsOwnDevSocketAndIsToldOfTheShortQueue() {
    // These limits belong to the namespaces, so the machine's own are not touched.
    String script =
        """
        SOCKETS=/dev/socket; unset ALOGFS_DIR; ls -A /dev > before
        unshare --user --map-root-user --net bash -ec '
          echo 0 > /proc/sys/user/max_user_namespaces; echo 10 > /proc/sys/net/unix/max_dgram_qlen
          setpriv --bounding-set -all alogfs run --logd-only --logcat -- sh -c "alogfs status; logd send 0 4 T last"' 2>&1
        ls -A /dev | diff - before
        """;
    assertThat(Sockets.output(script))
        .contains("queue of 10", "sysctl net.unix.max_dgram_qlen")
        .endsWith("last\n");
  }

  @Test
  void liveSocketsAreNeverReplacedAndDeadOnesAre() {
    String script =
        """
        alogfs logd s --pid-file pid; logd send 0 4 T first
        alogfs logd s 2>&1 || alogfs mount --logd s 2>&1 || logd read dumpAndClose
        die() { kill -KILL $(<pid); await eval '! logd send 0 4 T x 2> /dev/null'; }
        die; alogfs status s 2>&1 || alogfs logd s --pid-file pid; logd read dumpAndClose
        die; alogfs unmount s; ls -A s; touch s/logdr; alogfs logd s 2>&1 || ls -A s
        """;
    assertThat(Sockets.output(script).lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("in use by a live server"),
            line -> assertThat(line).contains("in use by a live server"),
            line -> assertThat(line).isEqualTo("0 0 4 T: first"),
            line -> assertThat(line).contains("its server has died", "alogfs logd"),
            line -> assertThat(line).contains("logdr is not a socket"),
            line -> assertThat(line).isEqualTo("logdr"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          alogfs mount --logd m/s                        => would hide
          alogfs logd $(printf %0120d 0)                 => too long a path
          as_user alogfs logd s                          => Permission denied
          serve --prop log.tag                           => NAME=VALUE
          serve --prop a..b=c                            => single dots
          serve --prop a=$(printf %092d 0)               => at most 91 bytes
          serve --prop persist.logd.filter=x             => not a prune list
          echo text > f; serve --property-area f         => not a property area
          serve --kernel-log none                        => cannot read the kernel log
          alogfs mount --kernel-log /dev/null            => --logd
          """)
  void badOptionsAreExplainedAndLeaveNothing(String command, String cause) {
    Result result = Sockets.run(Engine.DIRECT, command + " || { ls -d m s 2> /dev/null; exit 1; }");
    result.failedWith(cause);
    assertThat(result.out()).isEmpty();
  }

  @OnBothEngines
  void runPrintsEverySentEntryAndKeepsTheHostsOtherSockets(Engine engine) {
    String script =
        """
        SOCKETS=/dev/socket; alogfs logd; alogfs logd other; touch /dev/socket/vold; mount --bind other/logd /dev/socket/vold
        as_user alogfs run --engine $engine --logcat --size 16K -- sh -ec 'test -S /dev/socket/vold; logd send 0 4 T "" 20000' 2> shown
        seq 20000 | diff - shown; logd read dumpAndClose | wc -l
        """;
    assertThat(Sockets.run(engine, script).succeeded()).isEqualTo("0\n");
  }

  @Test
  void attachBringsTheSocketsAndPropertiesOfAMountOrOfADirectory() {
    String script =
        """
        serve --prop a.b=c
        for dir in m s; do
          SOCKETS=/dev/socket as_user alogfs run --attach $dir -- sh -ec "logd send 0 4 T $dir; cmp /dev/__properties__ s/.properties; alogfs getprop a.b"
        done
        logd read dumpAndClose
        """;
    assertThat(Sockets.output(script)).isEqualTo("c\nc\n0 4242 4 T: m\n0 4242 4 T: s\n");
  }
}
