package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Door;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.Namespace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The server's log.tag properties, as running programs follow them. */
class LevelsTest {
  /** A mount without sockets is read again only every 100 ms, hence the pause there. */
  private static final String SCRIPT =
      """
      mount=$1 pause=$2; coproc "${@:3}"
      ask() { for tag; do echo $tag >&${COPROC[1]}; read -r answer <&${COPROC[0]}; echo $answer; done; }
      change() { ALOGFS_DIR=$mount alogfs setprop "$@"; sleep $pause; }
      ask Any a.b
      change log.tag W; ask Any a.b a
      change persist.log.tag.a.b e; ask a.b
      change log.tag.Off false; change log.tag.Odd 3; ask Off Odd
      change log.tag ''; ask Any
      """;

  private static final String LOGGABLE_AND_WRITTEN =
      "Any=4,2 a.b=3,3 Any=5,5 a.b=3,3 a=5,5 a.b=6,6 Off=8,8 Odd=5,5 Any=4,2";

  private static void assertFollows(Door door, Object... client) {
    try (Mount mount = door.mount(Engine.DIRECT, "--prop", "log.tag.a.b=D")) {
      String pause = door == Door.NODES ? "0.11" : "0";
      assertThat(door.shell(mount, SCRIPT, mount.dir(), pause, client).run().succeeded())
          .isEqualToNormalizingWhitespace(LOGGABLE_AND_WRITTEN);
      assertThat(mount.shell("logcat -b main -d -v raw").run().succeeded())
          .isEqualToNormalizingWhitespace("2 3 5 3 5 6 8 5 2");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NODES", "NODES_BESIDE_SOCKETS", "SOCKETS"})
  void liblogFollows(Door door) {
    assertFollows(door, Headers.OURS.build("liblog.c"), "levels");
  }

  @Test
  void liblogFollowsWithDebiansHeaders() {
    assertFollows(Door.NODES_BESIDE_SOCKETS, Headers.DEBIANS.build("liblog.c"), "levels");
  }

  @ParameterizedTest
  @EnumSource(names = {"NODES", "NODES_BESIDE_SOCKETS", "SOCKETS"})
  void javaFollows(Door door) {
    assertFollows(door, JavaApiTest.client("levels"));
  }

  @Test
  void systemPropertiesWinAndNoNativeCodeIsLoaded() {
    try (Mount mount = Door.NODES_BESIDE_SOCKETS.mount(Engine.DIRECT, "--prop", "log.tag=E")) {
      Path classes = mount.scratch("classes");
      Command client =
          mount.command(JavaApiTest.client("levels", "-Xlog:class+load:file=" + classes));
      assertThat(client.input("Chatty Other".getBytes(UTF_8)).run().succeeded())
          .isEqualTo("Chatty=3,3\nOther=6,6\n");
      assertThat(classes).content().contains("PropertyArea").doesNotContain("com.kenai.jffi");
    }
  }

  @Test
  void damagedAreaNeitherCrashesNorHangsLiblog() {
    String script = "cp sockets/.{alogfs,properties} logd; $1 damaged_area <> logd/.properties";
    try (Mount mount = Door.ANDROIDS_SOCKETS.mount(Engine.DIRECT, "--prop", "log.tag.a.b=E")) {
      Command client = Door.ANDROIDS_SOCKETS.shell(mount, script, Headers.OURS.build("liblog.c"));
      String found = client.in(mount.scratch("")).run().succeeded();
      assertThat(Integer.parseInt(found.strip())).isStrictlyBetween(0, 100_000);
    }
  }

  @Test
  void logDropsWhatIsBelowTheLevel() {
    try (Mount mount = Mount.on(Engine.DIRECT, "--prop", "log.tag.T=W")) {
      String script = "log -t T 1; log -t T -p w 2; log 3; logcat -b main -d -v raw";
      assertThat(mount.shell(script).run().succeeded()).isEqualTo("2\n3\n");
    }
  }

  @Test
  void besideAnotherLogdLevelsComeFromAnAreaThatOnlyRootCanWrite() {
    String script =
        """
        alogfs logd ours --prop log.tag=W --property-area /dev/__properties__
        mkdir /dev/socket; ln -s $PWD/ours/logd{,r,w} /dev/socket
        $1 levels <<< T; "${@:2}" <<< T
        chmod o+w /dev/__properties__
        $1 levels <<< T; "${@:2}" <<< T
        """;
    Path client = Headers.OURS.build("liblog.c");
    assertThat(
            Namespace.run(Engine.DIRECT, script, client, JavaApiTest.client("levels")).succeeded())
        .isEqualTo("T=5,5\nT=5,5\nT=4,2\nT=4,2\n");
  }
}
