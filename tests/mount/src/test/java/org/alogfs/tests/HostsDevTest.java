package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.OnBothEngines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** 'alogfs run' on top of whatever the host has in /dev. */
class HostsDevTest {
  /** Writes through both doors, and shows that the properties are this server's. */
  private static final String INNER =
      """
      export ANDROID_PRINTF_LOG=raw
      cat > inner <<'END'
      entries=$(alogfs run --prop whose=inner --logcat -- sh -ec '
        ./guest /dev/log/main logdw; grep -ac whose /dev/__properties__ | log
        script -qec "log pty" /dev/null' 2>&1)
      echo "$entries"
      END
      cp $1 guest
      """;

  private static final String INNER_SAYS = "/dev/log/main logdw 1 pty ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "alogfs mount --logd /dev/socket --property-area /dev/__properties__; log host",
        "alogfs mount --logd /dev/socket --pid-file pid; kill -KILL $(<pid)",
        "alogfs mount --logd /dev/socket; kill -STOP $(alogfs status --json | jq .worker_pid)",
        "alogfs mount m --logd s; mkdir /dev/{log,socket}; mount -B m /dev/log; mount -B s /dev/socket",
        "alogfs mount m --logd s; ln -s $PWD/m /dev/log; ln -s $PWD/s /dev/socket",
        "alogfs logd s; touch /dev/{log,socket}; mount -B s/logdw /dev/log; mount -B s/logd /dev/socket",
      })
  void runHasDoorsOfItsOwnWithAndWithoutRoot(String host) {
    String script = INNER + host + "\nbash inner; as_user bash inner";
    assertThat(Namespace.run(Engine.DIRECT, script, Guests.forThisCpu()).succeeded())
        .isEqualToNormalizingWhitespace(INNER_SAYS.repeat(2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "alogfs run",
        "as_user alogfs run",
        "alogfs run -- setpriv --reuid 4242 --regid 4242 --clear-groups",
        "as_user alogfs run --map-root -- alogfs run --logd-only"
      })
  void runWorksInsideAnother(String outer) {
    String script = INNER + outer + " bash inner";
    assertThat(Namespace.run(Engine.DIRECT, script, Guests.forThisCpu()).succeeded())
        .isEqualToNormalizingWhitespace(INNER_SAYS);
  }

  @Test
  void innerRunAttachesToTheOuterByAnySpelling() {
    String script =
        """
        ANDROID_PRINTF_LOG=raw alogfs run --logcat -- sh -ec '
          for door in log alog socket; do alogfs run --attach /dev/$door -- $0 logdw; done' $1 2>&1
        """;
    assertThat(Namespace.run(Engine.DIRECT, script, Guests.forThisCpu()).succeeded())
        .isEqualTo("logdw\n".repeat(3));
  }

  @Test
  void syslogStillReceivesInsideTwoRunsThatHaveNoNodes() {
    String script = "$1 alogfs run --logd-only -- alogfs run --logd-only -- busybox logger deep";
    assertThat(Namespace.run(Engine.DIRECT, script, Clients.build("clients/syslog.c")).succeeded())
        .contains("syslog got: ", "deep");
  }

  @Test
  void androidsOwnPropertiesStayBesideAServerOfOurs() {
    String script =
        """
        echo android > /dev/__properties__; alogfs logd
        alogfs run -- alogfs run -- cat /dev/__properties__
        """;
    assertThat(Namespace.run(Engine.DIRECT, script).succeeded()).isEqualTo("android\n");
  }

  @Test
  void mountThatAnotherHidesIsNeitherInTheWayNorUnmounted() {
    String script =
        """
        alogfs mount top/m; mount -t tmpfs cover top
        alogfs unmount top/m 2>&1 | grep -o 'is not mounted' || true
        alogfs mount top/m; alogfs unmount top/m
        umount top; logctl size top/m/main
        """;
    assertThat(Namespace.run(Engine.DIRECT, script).succeeded())
        .isEqualTo("is not mounted\n65536\n");
  }

  @OnBothEngines
  void cpCopiesEntriesAndThenWaitsAsOnADevice(Engine engine) {
    String script =
        """
        alogfs mount --engine $engine; echo -n entry > /dev/log/main
        cp /dev/log/main copy & await test -s copy
        kill $!; stat -c %s copy; tail -c 5 copy
        """;
    assertThat(Namespace.run(engine, script).succeeded()).isEqualTo("25\nentry");
  }

  @Test
  void findSeesTheTypesOfTheHostsDevicesAndOfAttachedSockets() {
    String script =
        """
        mknod /dev/disk b 0 0; mkfifo /dev/pipe; alogfs logd s
        cat > list <<'END'
        for type in $1; do find /dev -xdev -type $type | sort; done | xargs
        END
        alogfs run --attach s -- sh list 'c b p s'
        as_user alogfs run --attach s -- sh list 'c p s'
        """;
    String devices = "/dev/fuse /dev/null /dev/random /dev/tty /dev/urandom /dev/zero ";
    String rest = "/dev/pipe /dev/socket/logd /dev/socket/logdr /dev/socket/logdw\n";
    assertThat(Namespace.run(Engine.DIRECT, script).succeeded())
        .isEqualTo(devices + "/dev/disk " + rest + devices + rest);
  }
}
