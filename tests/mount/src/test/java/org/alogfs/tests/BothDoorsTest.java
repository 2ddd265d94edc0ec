package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Sockets;
import org.junit.jupiter.api.Test;

/** One set of logs behind the nodes and the sockets. */
class BothDoorsTest {
  @OnBothEngines
  void whatIsWrittenThroughEitherIsReadAtOnceThroughBothInOrder(Engine engine) {
    assertThat(Sockets.run(engine, "serve; logd doors 4000").succeeded()).isEqualTo("in order\n");
  }

  @OnBothEngines
  void eachDoorWakesTheOthersReaders(Engine engine) {
    String script =
        """
        serve
        cat m/crash > node & logd read 'stream lids=4' > stream &
        await eval '[[ $(status "[.logs[].readers[]] | length") == 2 ]]'
        logd send 4 4 T sent; await grep -q sent node
        printf '\\4T\\0written\\0' > m/crash; await grep -q written stream
        cat stream; ls m | xargs
        """;
    assertThat(Sockets.run(engine, script).succeeded())
        .isEqualTo("4 0 4 T: sent\n4 0 4 T: written\ncrash events main radio system\n");
  }

  @Test
  void abi1KeepsUidsAndOrderInAStoreAndCountsAsTheDriver() {
    String script =
        """
        serve --store store
        as 7 bash -c 'printf "\\4T\\0a\\0" > m/system'; as 8 logd send 0 4 T b; as 9 logd event 5 42 1; as 7 logd send 3 4 T c
        logd ask 'setLogSize 3 100001'; logctl len system; logctl size system
        kill -KILL $(<pid); await eval '! logctl size main &> /dev/null'
        serve --store store
        logd read dumpAndClose; logd ask 'getLogSize 3'
        """;
    assertThat(Sockets.output(script))
        .isEqualTo(
            "success\n50\n131072\n3 7 4 T: a\n0 8 4 T: b\n5 9 event 42\n3 7 4 T: c\n100001\n");
  }

  @OnBothEngines
  void resizingKeepsEntriesAndTheReadersPlaces(Engine engine) {
    String script =
        """
        serve; logd send 0 4 T '' 3
        next() { dd bs=5000 count=1 status=none <&3 | tail -c 2 | tr '\\0' '\\n'; }
        exec 3< m/main; next
        logd ask 'setLogSize 0 1048576'; next; await eval '[[ $(stat -c %s m/main) != 65536 ]]'; stat -c %s m/main
        as 7 logd ask 'clear 0'; logd ask 'setLogSize 0 65536'; next
        """;
    assertThat(Sockets.run(engine, script).succeeded())
        .isEqualToNormalizingWhitespace("1 success 2 1048576 success success 3");
  }

  @Test
  void prunedEntriesAreCountedAndLeaveNoChatter() {
    String script =
        """
        serve; as 7 logd send 0 4 T quiet; as 8 logd send 0 4 T noisy 5000
        as 7 logd read dumpAndClose
        logd ask 'clear 0' 'setPruneList ~!'; as 7 logd send 0 4 T quiet; as 8 logd send 0 4 T noisy 5000
        logd read dumpAndClose | grep -v '^0 8 4 T: noisy'
        gone=$((5001 - $(status .logs[0].entries)))
        [[ $(status .logs[0].pruned) == $gone ]]
        alogfs status | grep -c "prune rules: main $gone"; logd ask 'getStatistics 0' | grep -cE "^8 +[0-9]+ +$gone$"
        """;
    assertThat(Sockets.output(script)).isEqualTo("success\nsuccess\n0 7 4 T: quiet\n1\n1\n");
  }

  @Test
  void keepRuleHoldsWhileReadsHurryAFloodIn() {
    String script =
        """
        serve --size main=8M; logd ask 'setPruneList 7' > /dev/null; as 7 logd send 0 4 T kept
        logd send 0 4 T "$(printf %0500d 0)" 60000 &
        while kill -0 $! 2> /dev/null; do logctl len m/main > /dev/null; done; wait $!
        as 7 logd read dumpAndClose; status '.logs[0] | [.overwritten, .pruned > 0]'
        """;
    assertThat(Sockets.output(script)).isEqualTo("0 7 4 T: kept\n[0,true]\n");
  }

  @Test
  void rewriteOnAFullDiskFailsCleanlyAndLosesNothing() {
    String script =
        """
        mkdir disk; mount -t tmpfs -o size=4m disk disk
        serve --store disk/store; logd send 0 4 T kept; cat /dev/zero > disk/filler || true
        logd ask 'setLogSize 0 1048576' 'getLogSize 0' 'setPruneList 5'; logd read dumpAndClose
        logd send 0 4 T '' 9000; logd read 'dumpAndClose tail=1'; status .last_error
        """;
    assertThat(Sockets.output(script))
        .contains(
            "No space left on device\n65536\nsuccess\n0 0 4 T: kept\n0 0 4 T: 9000\n",
            "cannot prune main");
  }

  @OnBothEngines
  void mountWithoutSocketsTakesCommandsWithTheOpenersRights(Engine engine) {
    String script =
        """
        alogfs mount --engine $engine --log apps
        ask='exec 3<> m/.command; printf "%s\\0" "$1" >&3; cat <&3 | tr "\\0" "\\n"'
        bash -c "$ask" - 'setLogSize @apps 131072'; logctl size apps
        as 7 bash -c "$ask" - 'setLogSize 0 131072'; bash -c "$ask" - 'getLogSize 5'
        """;
    assertThat(Sockets.run(engine, script).succeeded())
        .isEqualTo("success\n131072\nPermission Denied\nRange Error\n");
  }

  @Test
  void rudeClientsHoldUpNobody() {
    String script =
        """
        serve; as 7 logd rude > rude & await grep -q done rude
        as 7 logd send 0 4 T '' 20000; logd read 'dumpAndClose tail=1'; as 7 logd ask 'getLogSize 0'
        status '[.logd.malformed, .faults]'
        """;
    assertThat(Sockets.output(script)).isEqualTo("0 7 4 T: 20000\n65536\n[3,0]\n");
  }

  @Test
  void oneUserHoldsThousandsOfStreamsButNotAllAndTakesNoThread() {
    String script =
        """
        ulimit -n 16000; serve
        threads() { ls /proc/$(status .worker_pid)/task | wc -l; }
        before=$(threads); as 7 logd hold 4100 > held & await grep -q holding held
        await eval '[[ $(status ".logs[0].readers | length") == 4096 ]]'
        as 7 alogfs status --json | jq -c '.logs[0] | [(.readers | length), .hidden_readers]'
        as 8 logd send 0 4 T other; as 8 logd read dumpAndClose; echo $(($(threads) - before))
        as 7 logd send 0 4 T own; wait $!; tail -n 1 held
        """;
    assertThat(Sockets.output(script)).isEqualTo("[128,3968]\n0 8 4 T: other\n0\n4096 served\n");
  }

  @Test
  void burstIsQueuedWhateverTheHostsSettingAndLossesAreCounted() {
    String script =
        """
        setting=$(< /proc/sys/net/unix/max_dgram_qlen); serve; server=$(status .worker_pid)
        kill -STOP $server; logd burst 250; kill -CONT $server
        logd event 2 1006 5; logd event 2 1006 7; status '[.logs[0].entries, .logd.writers_lost]'
        [[ $setting == $(< /proc/sys/net/unix/max_dgram_qlen) ]]
        """;
    assertThat(Sockets.output(script)).isEqualTo("0 refused\n[250,12]\n");
  }

  @Test
  void readerThatTakesNothingIsCutOffAndOneThatTakesALittleIsNot() {
    String script =
        """
        serve --size 1M; logd send 0 4 T '' 3000
        logd sip 0 > idle & logd sip 1 > slow; wait; cat slow; (($(<idle) < 3000))
        """;
    assertThat(Sockets.output(script)).isEqualTo("3000\n");
  }
}
