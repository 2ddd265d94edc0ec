package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Sockets;
import org.junit.jupiter.api.Test;

class SocketRightsTest {
  @Test
  void androidsIdsAreOrdinaryPeopleUnlessAskedFor() {
    String script =
        """
        serve --group 5000; as 1036 logd send 0 4 T secret
        for uid in 1000 1007 5000; do as $uid logd read dumpAndClose; as $uid logd ask reinit 'getLogSizeUsed 0'; done
        setpriv --reuid 7 --regid 7 --groups 9,5000 logd read dumpAndClose
        as 1000 logd ask 'clear 0' 'getStatistics 0' | grep -E '^(Total|Now|1036)' | xargs; status .logs[0].entries
        """;
    assertThat(Sockets.output(script))
        .isEqualTo(
            """
            Permission Denied
            0
            Permission Denied
            0
            0 1036 4 T: secret
            success
            10
            0 1036 4 T: secret
            Total 0/0 0/0 Now 0/0 0/0
            1
            """);
  }

  @Test
  void socketsAreNoWayAroundTheMode() {
    String script =
        """
        serve --mode 0620 --group 5000
        as 7 logd send 0 4 T stranger 2>&1 || true
        setpriv --reuid 7 --regid 7 --groups 5000 logd send 0 4 T member
        as 5000 logd read dumpAndClose
        chmod 600 m/radio; as 5000 logd send 1 4 T refused; as 5000 logd send 3 4 T allowed
        logd read dumpAndClose; status .logd.refused
        """;
    assertThat(Sockets.output(script))
        .isEqualTo("logd: logdw: Permission denied\n0 7 4 T: member\n3 5000 4 T: allowed\n1\n");
  }

  @Test
  void securityLogIsOffUntilAskedForAndThenOnlyTheSystemUsers() {
    String script =
        """
        serve --android-ids; logd event 6 1 0
        alogfs setprop persist.logd.security true; logd event 6 2 0; as 7 logd event 6 3 0
        logd read dumpAndClose; as 1007 logd read dumpAndClose; as 1000 logd read dumpAndClose
        """;
    assertThat(Sockets.output(script)).isEqualTo("6 0 event 2\n");
  }

  @Test
  void onlyThePrivilegedSetPropertiesAndOnlyTheOwnerEndsTheServer() {
    String script =
        """
        alogfs logd s --group 5000; export ALOGFS_DIR=s
        as 7 alogfs setprop a.b c 2>&1 || true; as 5000 alogfs setprop a.b d; as 7 alogfs getprop a.b
        as 5000 alogfs unmount 2>&1 || alogfs unmount
        """;
    assertThat(Sockets.output(script))
        .contains("cannot set a.b: Permission denied", "\nd\n", "another user");
  }

  /** So many entries that no call skips them in one step. */
  @OnBothEngines
  void usersCallsFindTheirEntryBehindManyOthers(Engine engine) {
    String script =
        """
        serve --abi 2 --size main=8M
        logd send 0 4 T other 100000; as 7 logd send 0 4 T own; logd send 0 4 T other 50000
        as 7 logctl next main; as 7 logcat -b main -d; as 8 logcat -b main -d
        as 7 bash -c 'read -t 0 < m/main && echo readable'; as 8 bash -c 'read -t 0 < m/main || echo not'
        as 8 cat m/main > got & as 8 logd send 0 4 T late; await grep -q late got
        as 7 logd read 'dumpAndClose tail=5'; as 7 logd ask 'clear 0'; status .logs[0].entries
        """;
    assertThat(Sockets.run(engine, script).succeeded())
        .isEqualTo("27\nown\nreadable\nnot\n0 7 4 T: own\nsuccess\n150001\n");
  }

  @Test
  void descriptorsAreRefusedWhereTheKernelCanAndAreNeverKept() {
    String script =
        """
        serve; files() { ls /proc/$(status .worker_pid)/fd | wc -l; }
        before=$(files); as 7 logd pass | xargs; await eval '[[ $(files) == $before ]]'
        """;
    assertThat(Sockets.output(script))
        .isIn(
            "kernel=0 logdw=EPERM logdr=EPERM logd=EPERM\n",
            "kernel=ENOPROTOOPT logdw=1 logdr=1 logd=1\n");
  }
}
