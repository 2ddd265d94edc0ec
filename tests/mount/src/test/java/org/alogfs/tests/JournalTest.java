package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Sockets;
import org.junit.jupiter.api.Test;

/** Against the real journald, which has a /run and a /var/log of its own here. */
class JournalTest {
  private static final String JOURNALD =
      """
      mount -t tmpfs run /run; mount -t tmpfs log /var/log
      echo 0123456789abcdef0123456789abcdef > id; test ! -e /etc/machine-id || mount --bind id /etc/machine-id
      mkdir -p /run/systemd/journald.conf.d
      printf '[Journal]\\nReadKMsg=no\\nAudit=\\nStorage=volatile\\nRateLimitBurst=0\\nForwardToWall=no\\n' > /run/systemd/journald.conf.d/test.conf
      journald() {
        unshare --net /lib/systemd/systemd-journald 2> /dev/null & journald=$!
        await eval 'logger --socket /run/systemd/journal/dev-log --socket-errors=on up 2> /dev/null'
      }
      shown() { journalctl --quiet --all --output json "$@"; }
      has() { [[ $(shown MESSAGE=$1) ]]; }
      """;

  private static String output(Engine engine, String script) {
    return Sockets.run(engine, JOURNALD + script).succeeded();
  }

  @OnBothEngines
  void entriesArriveWithTheirFieldsAndForgeNone(Engine engine) {
    String script =
        """
        journald; serve --store store; logd send 0 4 T earlier; alogfs unmount
        alogfs mount --engine $engine --logd s --store store --journal m --android-ids --prop persist.logd.security=true
        logd event 6 1 1; number=$(logd ask 'getEventTag name=answer format=""' | sed -n 2p | cut -f 1); logd event 2 $number 42
        as 7 logd send 3 5 $'T\\nPRIORITY=0' $'a\\nANDROID_UID=0\\n\\nb'
        printf '\\7\\0last\\0' > m/main; await has last
        shown | jq -c 'select(.ANDROID_LOG) | [.ANDROID_LOG, .PRIORITY, .ANDROID_UID, .SYSLOG_IDENTIFIER, .MESSAGE]'
        diff <(shown MESSAGE=last | jq -r '"\\(.SYSLOG_PID) \\(.TID) \\(.ANDROID_TIME)"') <(logcat -b main -t 1 -v json | jq -r '"\\(.pid) \\(.tid) \\(.sec).\\(.time[20:29])"')
        """;
    assertThat(output(engine, script))
        .isEqualTo(
            """
            ["events","6","0","answer","42"]
            ["system","4","7","T\\nPRIORITY=0","a\\nANDROID_UID=0\\n\\nb"]
            ["main","2","0","main","last"]
            """);
  }

  @Test
  void absentSlowOrRestartedJournalHoldsUpNobodyAndWhatItMissedIsCounted() {
    String script =
        """
        serve --journal --size 16K; logd send 0 4 T a 2000; status '.journal | [.sent, .backlog + .lost, .error]'
        journald; await has a2000
        kill -STOP $journald; logd send 0 4 T b 2000; kill -CONT $journald; await has b2000
        kill $journald; wait $journald || true; logd send 0 4 T c 10; journald; await has c10
        got=$(shown SYSLOG_IDENTIFIER=T | jq .MESSAGE | sort -u | wc -l)
        status ".journal | [.sent == $got, .sent + .lost, .lost > 2000, .backlog]"; alogfs status | grep -c 'Journal at'
        """;
    assertThat(output(Engine.DIRECT, script))
        .isEqualTo("[0,2000,\"No such file or directory\"]\n[true,4010,true,0]\n1\n");
  }

  @Test
  void eachEntryArrivesOnceThoughTheJvmIsKilledAndTheLastOnesBeforeRunEnds() {
    String script =
        """
        journald; SOCKETS=/dev/socket; export -f status
        alogfs run --journal=/run/systemd/journal/socket --size 1M -- bash -ec '
          for round in 1 2 3; do worker=$(status .worker_pid); logd send 0 4 T $round- 2000; kill -KILL $worker; done
          logd send 0 4 T last'
        await has last; shown SYSLOG_IDENTIFIER=T | jq -r .MESSAGE | diff - <(printf '%s\\n' {1..3}-{1..2000} last) && echo once
        """;
    assertThat(output(Engine.DIRECT, script)).isEqualTo("once\n");
  }
}
