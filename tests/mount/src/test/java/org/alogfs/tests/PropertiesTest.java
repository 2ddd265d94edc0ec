package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Sockets;
import org.junit.jupiter.api.Test;

class PropertiesTest {
  @Test
  void levelsFilterAtTheSocketAndFollowChanges() {
    String script =
        """
        serve --prop log.tag=W --prop log.tag.Net=d
        logd send 0 4 T no; logd send 0 5 T yes; logd send 0 2 Net no; logd send 0 3 Net yes; logd event 2 1 0
        printf '\\2T\\0node\\0' > m/main
        alogfs setprop persist.log.tag.Net S; logd send 0 7 Net no
        alogfs setprop log.tag ''; logd send 0 2 T yes; logd event 2 2 0
        number=$(logd ask 'getEventTag name=named format=""' | sed -n 2p | cut -f 1)
        alogfs setprop log.tag.named E; logd event 2 $number 0
        logd read dumpAndClose; status .logd.filtered
        """;
    assertThat(Sockets.output(script))
        .isEqualTo("0 0 5 T: yes\n0 0 3 Net: yes\n0 0 2 T: node\n0 0 2 T: yes\n2 0 event 2\n5\n");
  }

  @Test
  void sizesApplyAtTheStartAndOnReinit() {
    String script =
        """
        serve --prop ro.logd.size=128K --prop persist.logd.size.radio=1m --prop persist.logd.size.main=7
        alogfs setprop persist.logd.size 100000
        logd ask 'getLogSize 0' 'getLogSize 1' reinit 'getLogSize 0' 'getLogSize 1'
        alogfs setprop ro.logd.size 1M 2>&1 | grep -c 'only once' || true
        """;
    assertThat(Sockets.output(script))
        .isEqualToNormalizingWhitespace("131072 1048576 success 100000 1048576 1");
  }

  @OnBothEngines
  void mountWithoutSocketsHasThemToo(Engine engine) {
    String script =
        """
        alogfs mount --engine $engine $(seq -f '--prop=p.%g=x' 200)
        alogfs setprop a.b '-é "c" \\'; alogfs getprop | grep -v p; alogfs getprop | wc -l; alogfs getprop none
        """;
    assertThat(Sockets.run(engine, script).succeeded())
        .isEqualTo("[a.b]: [-é \"c\" \\]\n[logd.ready]: [true]\n202\n\n");
  }

  @Test
  void changeReachesARunningProgramThatTrustsOnlyRoot() {
    String script =
        """
        as_user alogfs run -- $1 logd.ready
        as_user alogfs run --map-root --prop log.tag.Net=W -- bash -ec '
          id -u; $0 log.tag.Net | { read -r old; alogfs setprop log.tag.Net E; echo $old $(cat); }' $1
        echo "the host's" > /dev/__properties__; alogfs run -- cat /dev/__properties__
        """;
    assertThat(Sockets.output(script, Clients.build("clients/property.c")))
        .isEqualTo("not trusted\n0\nW E\nthe host's\n");
  }

  @Test
  void kernelAndAuditLinesBecomeEntriesAsWritersOfAFifoComeAndGo() {
    String script =
        """
        mkfifo lines; serve --kernel-log lines
        printf '<3>[    1.500000] usb 1-1: ne' > lines; printf 'w\\n\\n' > lines
        printf '6,7,2000000,-;wlan wlan0: a\\\\x5cb\\n SUBSYSTEM=net\\n' > lines
        echo '<5>type=1400 audit(5.250:45): avc:  denied pid=99999 comm="sh" x' > lines
        await eval '[[ $(logd read dumpAndClose | wc -l) == 4 ]]'; logd read dumpAndClose; as 7 logd read dumpAndClose
        """;
    assertThat(Sockets.output(script))
        .isEqualTo(
            "7 0 6 usb 1-1: new\n"
                + "7 0 4 wlan0: a\\b\n"
                + "2 0 event 1003\n"
                + "0 0 5 sh: type=1400 audit(0.0:45): avc: denied x\n");
  }
}
