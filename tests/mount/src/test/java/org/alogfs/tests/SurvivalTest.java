package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Sockets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real deaths of the server's JVM. */
class SurvivalTest {
  private static final String CRASH =
      """
      crash() { local was=$(status .worker_pid); kill -${1:-KILL} $was; await test ! -e /proc/$was; }
      """;

  private static String output(String script, Object... arguments) {
    return Sockets.output(CRASH + script, arguments);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--abi 1", "--abi 2 --store store"})
  void everyEntryIsStoredAndReadOnceThroughTenKills(String options) {
    String script =
        """
        serve $2; read -r entries _ < <($1 10)
        status "[.pid == $(<pid), .restarts, .handles, .faults, .logs[0].written - $entries]"
        """;
    assertThat(output(script, Clients.build("clients/survive.c"), options))
        .isEqualTo("[true,10,0,0,0]\n");
  }

  @Test
  void modesSizesRulesPropertiesAndTagsStayAndTheEndIsStillClean() {
    String script =
        """
        serve --prop log.tag=V --prop persist.logd.size=128K --property-area area
        chmod 600 m/radio; chown 7:8 m/system; alogfs setprop log.tag W
        logd ask 'setLogSize 0 100001' 'setPruneList ~! 5' 'getEventTag name=made format=""' > /dev/null
        show() { stat -c '%a %u:%g %s %Y' m m/*; logd ask 'getLogSize 0' getPruneList getEventTag; alogfs getprop; }
        show > before
        for signal in KILL TERM ABRT; do crash $signal; show | diff - before; done
        as 7 logd send 1 5 T refused; logd send 0 4 T filtered; logd send 0 5 T kept; logd read dumpAndClose
        alogfs setprop a.b c; cmp area s/.properties; grep -c a.b area; alogfs status | grep -oE 'replaced: 3|signal 6'
        alogfs unmount; ls -d m s pid 2> /dev/null || echo clean
        """;
    assertThat(output(script)).isEqualTo("0 0 5 T: kept\n1\nreplaced: 3\nsignal 6\nclean\n");
  }

  @Test
  void killInsideAResizeOrAPruneLosesNoEntryAndNoPlace() {
    String script =
        """
        serve --size main=32M; logd ask 'setPruneList 7' > /dev/null; as 7 logd send 0 4 T kept 3
        next() { dd bs=5000 count=1 status=none <&3 | tail -c 6 | tr '\\0' '\\n'; }
        exec 3< m/main; next
        for size in 16 32; do
          logd send 0 4 T "$(printf %0500d 0)" 150000 & sleep 0.3; crash; wait $!
          server=$(status .worker_pid); logd ask "setLogSize 0 $((2 * size << 20))" &> /dev/null & sleep 0.01; kill -KILL $server; wait
          next
        done
        status '.logs[0] | [.written, .overwritten, .written - .entries - .pruned]'
        """;
    assertThat(output(script)).isEqualTo("kept1\nkept2\nkept3\n[300003,0,0]\n");
  }

  @Test
  void runPrintsEachEntryOnceAlsoWhenItsLastAreSentToADeadServer() {
    String script =
        """
        SOCKETS=/dev/socket; export -f crash status await
        as_user alogfs run --logcat --size 16K -- bash -ec '
          logd send 0 4 T "" 200000 & for _ in 1 2 3 4; do crash; done; wait $!
          crash; logd send 0 4 T last' 2> shown
        { seq 200000; echo last; } | cmp - shown && echo once
        """;
    assertThat(output(script)).isEqualTo("once\n");
  }

  @Test
  void socketsAloneSurviveWithoutRootAndLogcatGoesOn() {
    String script =
        """
        export ALOGFS_DIR=home/s SOCKETS=home/s; as_user alogfs logd home/s
        logcat -b main -m 3 > shown & logd send 0 4 T 1; await grep -q 1 shown
        crash; logd send 0 4 T 2; crash; logd send 0 4 T 3; wait $!; grep -v ^- shown | xargs
        """;
    assertThat(output(script)).isEqualTo("1 2 3\n");
  }

  @Test
  void javaThatNoLongerStartsEndsTheDeviceAndFreesItsCallers() {
    String script =
        """
        mkdir -p jdk/bin; printf '#!/bin/sh\\nexec %s "$@"\\n' $JAVA_HOME/bin/java > jdk/bin/java; chmod +x jdk/bin/java
        JAVA_HOME=$PWD/jdk serve; cat m/main 2> reader & await eval '[[ $(status .handles) == 1 ]]'
        printf '#!/bin/sh\\nexit 1\\n' > jdk/bin/java; server=$(<pid); crash
        wait $! || cat reader; await test ! -e /proc/$server; ls -d m s pid 2> /dev/null || echo clean
        """;
    assertThat(output(script)).contains("connection abort").endsWith("clean\n");
  }

  @Test
  void killingTheSupervisorKillsTheJvmAndJnrFuseHasNone() {
    String script =
        """
        serve; worker=$(status .worker_pid); kill -KILL $(<pid); await test ! -e /proc/$worker
        alogfs status 2>&1 | grep -c 'has died' || true
        engine=jnr-fuse serve 2> /dev/null; status '[.pid == .worker_pid, .restarts]'
        """;
    assertThat(output(script)).isEqualTo("1\n[true,0]\n");
  }

  @Test
  void signalToEndThatComesWhileNoJvmServesStillEndsCleanly() {
    String script =
        """
        alogfs mount --foreground --logd s & await test -e m/main
        crash; kill -TERM $!; wait $!; ls -d m s 2> /dev/null || echo clean
        """;
    assertThat(output(script)).isEqualTo("clean\n");
  }

  @Test
  void lowLimitOnFileSizeCostsOnlyTheSupervisor() {
    String script =
        """
        ulimit -f 1000; serve --size 16M; logd send 0 4 T kept; logd ask 'setLogSize 0 65536'
        logd read dumpAndClose; status '.pid == .worker_pid'
        """;
    assertThat(output(script)).isEqualTo("success\n0 0 4 T: kept\ntrue\n");
  }
}
