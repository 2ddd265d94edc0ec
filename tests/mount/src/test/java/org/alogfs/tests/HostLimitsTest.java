package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Result;
import org.junit.jupiter.api.Test;

/** Hosts that allow few threads, few descriptors, or little time for a request. */
class HostLimitsTest {
  @Test
  void jnrFuseOutOfThreadsRefusesReadsAndServesTheRest() {
    // The limit counts a uid's threads on the whole machine, so the uid is one that nobody has.
    String script =
        """
        export ALOGFS_DIR=home/m; uid=$((100000 + RANDOM)); chown $uid home
        echo "server:x:$uid:$uid::/:" > passwd; mount -B passwd /etc/passwd
        echo user_allow_other > fuse.conf; mount -B fuse.conf /etc/fuse.conf
        prlimit --nproc=40 setpriv --reuid $uid --regid $uid --clear-groups \\
          --inh-caps +sys_ptrace,+dac_override --ambient-caps +sys_ptrace,+dac_override \\
          alogfs mount --engine jnr-fuse --abi 2 --mode 666 --pid-file home/pid
        crowd() {
          : > refused; cats=()
          until grep -q 'Cannot allocate memory' refused; do
            cat home/m/main >> read 2>> refused & cats+=($!)
          done
        }
        crowd; log hello; await test -s read; logcat -b main -d -v raw --uid 0
        kill ${cats[@]} 2> /dev/null || true; wait
        cat home/m/radio > again & log -b radio anew; await test -s again
        crowd; kill $(<home/pid); wait; await test ! -e home/m; echo ended
        """;
    assertThat(Namespace.run(Engine.JNR_FUSE, script).succeeded()).isEqualTo("hello\nended\n");
  }

  @OnBothEngines
  void tooFewDescriptorsAreNamedAndTheNumberAskedForIsEnough(Engine engine) {
    Result refused = Namespace.run(engine, "ulimit -n 24; alogfs run -- true");
    refused.failedWith("open files", "the limit is 24", "ulimit -n");
    assertThat(refused.status()).isEqualTo(125);
    String script =
        """
        export ANDROID_PRINTF_LOG=raw
        job() { (ulimit $1; alogfs run --engine $engine --logcat -- sh -c 'log hi; logcat -b main -d') 2>&1; }
        needed=$({ job '-n 24' || true; } | grep -oP 'needs \\K\\d+')
        job "-n $needed"; job '-Sn 12'
        """;
    assertThat(Namespace.run(engine, script).succeeded()).isEqualTo("hi\n".repeat(4));
  }

  @Test
  void requestTimeoutIsWarnedOfWithItsLength() {
    // The settings are only covered, in this namespace, so the machine's own stay.
    String script =
        """
        mount -t tmpfs settings /proc/sys/fs; mkdir /proc/sys/fs/fuse
        for pair in '0 0' '30 0' '0 40' '60 50'; do
          echo ${pair% *} > /proc/sys/fs/fuse/default_request_timeout
          echo ${pair#* } > /proc/sys/fs/fuse/max_request_timeout
          alogfs run -- true 2>&1 | sed 's/.*waited \\([0-9]*\\) s.*sysctl/\\1/'
        done
        alogfs run --logd-only -- true 2>&1
        """;
    assertThat(Namespace.run(Engine.DIRECT, script).succeeded().lines())
        .containsExactly(
            "30 fs.fuse.default_request_timeout=0",
            "40 fs.fuse.max_request_timeout=0",
            "50 fs.fuse.default_request_timeout=0 fs.fuse.max_request_timeout=0");
  }

  /** A request that waits is what times out, and what keeps its caller from freezing. */
  @OnBothEngines
  void idleLogcatLeavesNoRequestWaitingAsCatDoes(Engine engine) {
    String script =
        """
        mount -t fusectl fusectl /sys/fs/fuse/connections 2> /dev/null || true
        alogfs mount --engine $engine
        waiting() { test $(<"/sys/fs/fuse/connections/$(stat -c %Ld /dev/log)/waiting") = $1; }
        logcat > shown & log first; await grep -q first shown
        await waiting 0; sleep 0.3; waiting 0
        cat /dev/log/radio & await waiting 1; sleep 0.3; waiting 1
        """;
    Namespace.run(engine, script).succeeded();
  }
}
