package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** 'alogfs run --root'. */
class RootTest {
  private static final String ROM =
      """
      export ANDROID_PRINTF_LOG=raw
      mkdir -p rom/system/{bin,etc} rom/data; cp $1 rom/system/bin/guest; cp $1 outside
      chown -R 4242 rom
      """;

  private static Result inRom(String script) {
    return Namespace.run(Engine.DIRECT, ROM + script, Guests.forThisCpu());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mkdir rom/dev rom/proc",
        "true",
        "mkdir rom/dev; mount -B -o ro rom rom",
        "mkdir -p rom/dev/log rom/proc; touch rom/dev/log/main; mount -B -o ro rom rom",
        "ln -s /dev rom/dev; ln -s ../home rom/proc",
        "touch rom/dev; mv rom real; ln -s real rom",
        "mv rom/system .; mkdir rom/system; mount -B system rom/system"
      })
  void bothDoorsAndProcAppearAndNothingIsLeft(String shape) {
    String script =
        """
        mount --make-rshared /
        state() { find rom/ home -printf '%p %y %s %T@\\n'; cat /proc/mounts; }
        state > before
        for user in env as_user; do
          $user alogfs run --root rom --logcat -- /system/bin/guest /dev/log/main logdw \\
            /dev/log_radio ?/proc/self/status ?/dev/__properties__ ?/dev/null 2>&1
        done
        state | diff before -
        """;
    assertThat(inRom(shape + "\n" + script).succeeded())
        .isEqualTo("/dev/log/main\nlogdw\n/dev/log_radio\n".repeat(2));
  }

  @Test
  void combinesWithTheOtherOptions() {
    String script =
        """
        alogfs mount m --logd s --mode 666
        guest() { as_user alogfs run --root=rom --logcat "${@:2}" -- /system/bin/guest $1 2>&1; }
        guest '/dev/log/main logdw' --attach m
        guest logdw --attach s
        guest logdw --logd-only
        ANDROID_PRINTF_LOG=json guest logdw --map-root | jq .uid
        guest /dev/log/main --engine jnr-fuse --store rom/store --pid-file rom/pid
        ls rom | xargs
        """;
    assertThat(inRom(script).succeeded())
        .isEqualToNormalizingWhitespace(
            "/dev/log/main logdw logdw logdw 0 /dev/log/main data store system");
  }

  @Test
  void whatTheCommandWritesIsKeptOrRefused() {
    String script =
        """
        create() { as_user alogfs run --root rom -- /system/bin/guest +$1 || echo refused $1; }
        create /data/kept; create /first; mkdir rom/{dev,proc}; create /second
        find rom -type f -empty | sort
        """;
    assertThat(inRom(script).succeeded()).isEqualTo("refused /first\nrom/data/kept\nrom/second\n");
  }

  @Test
  void commandIsTheRootsOwnOrElseAStaticOneOfTheHosts() {
    String script =
        """
        PATH=$PWD:/system/bin:$PATH
        cp /bin/false guest
        alogfs run --root rom -- guest ?/system/bin/guest
        as_user alogfs run --root rom -- outside ?/system/bin/guest
        alogfs run --root rom -- ./outside ?/system/bin/guest
        cd home; alogfs run --root / -- sh -c 'log $PWD $(pwd -P); logcat -b main -d'
        """;
    assertThat(inRom(script).succeeded()).isEqualTo("/ /\n");
  }

  @Test
  void eventsAreNamedByTheRootsTagsWhoseLinksStayInside() {
    String script =
        """
        mkdir rom/etc; echo '42 answer (value|1)' > rom/etc/tags
        ln -s ../../../../etc/tags rom/data/tags; ln -s /data/tags rom/system/etc/event-log-tags
        export ANDROID_PRINTF_LOG=tag
        alogfs run --root rom --logcat -- /system/bin/guest event 2>&1
        alogfs mount m; alogfs run --root rom --attach m --logcat -- /system/bin/guest event 2>&1
        for name in /usr /bin /lib*; do mkdir rom$name; mount -B $name rom$name; done
        alogfs run --root rom -- perl -MIO::Socket::UNIX -e '
          $logd = IO::Socket::UNIX->new("/dev/socket/logd"); print $logd "getEventTag id=42\\0";
          <$logd>; print scalar <$logd>'
        """;
    assertThat(inRom(script).succeeded())
        .isEqualToNormalizingWhitespace("I/answer : 7 I/answer : 7 42 answer (value|1)");
  }

  @Test
  void failuresNameTheirCause() {
    expect("--root none -- true", 125, "cannot use none as the root", "No such file");
    expect("--root outside -- true", 125, "Not a directory");
    expect("--root '' -- true", 125, "variable unset");
    expect("--root rom -- true", 127, "inside --root", "static");
    expect("--root rom -- /dynamic", 127, "loader", "missing from --root");
    expect("--root rom -- /foreign", 126, "another CPU", "qemu-arm-static");
    expect("--logcat -- chroot rom /system/bin/guest logdw", 1, "alogfs run --root");
  }

  private static void expect(String arguments, int status, String... phrases) {
    String programs =
        """
        cp /bin/true rom/dynamic; cp outside rom/foreign
        printf '\\377\\377' | dd of=rom/foreign bs=1 seek=18 conv=notrunc status=none
        """;
    Result result = inRom(programs + "alogfs run " + arguments);
    result.failedWith(phrases);
    assertThat(result.status()).as(arguments).isEqualTo(status);
  }
}
