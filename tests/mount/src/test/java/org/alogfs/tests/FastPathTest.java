package org.alogfs.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Door;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Scratch;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** liblog sends where a mount has sockets, and nothing but speed may show it. */
class FastPathTest {
  /** Defines 'say WORD', which has one running client log the word and tell how. */
  private static final String CLIENT =
      """
      coproc $1 lines
      say() { echo $1 >&${COPROC[1]}; read -r answer <&${COPROC[0]}; echo $answer; }
      """;

  private static Path client() {
    return Clients.build(
        "clients/liblog_sent.c",
        Tree.BUILT.resolve("lib/liblog.a").toString(),
        "-Wl,--wrap=send,--wrap=sendmsg,--wrap=getresuid");
  }

  private static Mount mount(Engine engine, Object... options) {
    return Door.NODES_BESIDE_SOCKETS.mount(engine, options);
  }

  @OnBothEngines
  void entryIsTheNodesWhoeverWrites(Engine engine) {
    String unlike =
        """
        logcat -b main -d -v json | jq -sr 'group_by(.tag)[]
          | select(length != 2 or (map([.pid, .tid, .uid, .message]) | unique | length) != 1) | .[0].tag'
        logcat -b main -d -v json | jq -r 'select(.tag == "euid" or .tag == "ruid") | .uid'
        """;
    try (Mount mount = mount(engine, "--abi", "2", "--size", "256K")) {
      assertThat(mount.command(client(), "identities").run().succeeded())
          .isEqualToNormalizingWhitespace(
              """
              first=written vfork=written main=sent thread=sent fork=sent clone=written euid=sent
              ruid=sent namespace=written dropped=sent settled=sent uid_checks=0
              """);
      assertThat(mount.shell(unlike).run().succeeded()).isEqualTo("4242\n4242\n0\n0\n");
    }
  }

  @OnBothEngines
  void sentEntriesKeepTheirOrderWithTheNodesAndAreThereForTheNextRead(Engine engine) {
    try (Mount mount = mount(engine)) {
      assertThat(mount.command(client(), "order").run().succeeded()).isEqualTo("sent=1999\n");
    }
  }

  @Test
  void writersWaitForAStoppedServerAndSignalsLoseNothing() {
    String script =
        """
        server=$(alogfs status --json | jq '.worker_pid // .pid')
        $1 flood_under_signals > $2 &
        until (($(logctl len main) > 0)); do sleep 0.001; done
        kill -STOP $server; sleep 0.3; kill -CONT $server; wait $!
        alogfs status --json | jq '.logs[] | select(.name == "main") | .written' | diff - $2
        """;
    try (Mount mount = mount(Engine.DIRECT)) {
      mount.shell(script, client(), mount.scratch("count")).run().succeeded();
    }
  }

  @Test
  void nodesPermissionsHold() {
    String script = CLIENT + "say a; say b; chmod 600 $ALOGFS_DIR/main; say c";
    try (Mount mount = mount(Engine.DIRECT)) {
      assertThat(mount.shell(script, client()).run().succeeded())
          .isEqualTo("a=written\nb=sent\nc=written\n");
      Command stranger = mount.command(client(), "lines").input("d e".getBytes(UTF_8));
      assertThat(stranger.asUser(4242).run().succeeded()).isEqualTo("d=EACCES\ne=EACCES\n");
    }
  }

  @Test
  void writerFollowsTheServerThroughEndsAndDeaths() {
    String script =
        CLIENT
            + """
            start() { alogfs mount --pid-file pid "$@"; }
            start --logd sockets; say a; say b
            alogfs unmount; say c
            start; say d; say e
            alogfs unmount; start --logd sockets; say f; say g
            kill -KILL $(< pid); while log -b sockets/main x 2> /dev/null; do sleep 0.01; done
            while logctl size main &> /dev/null; do sleep 0.01; done; say h
            start --logd sockets; say i; say j
            logcat -b main -d -v raw; ls /proc/$COPROC_PID/fd | awk '$1 >= 256' | wc -l
            """;
    try (Mount mount = new Mount(Engine.DIRECT)) {
      assertThat(mount.shell(script, client()).in(mount.scratch("")).run().succeeded())
          .isEqualToNormalizingWhitespace(
              """
              a=written b=sent c=ENOENT d=written e=written f=written g=sent h=ENOTCONN i=written
              j=sent i j 2
              """);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NODES_BESIDE_SOCKETS", "SOCKETS"})
  void writtenMeansStored(Door door) {
    String script =
        """
        server=$(alogfs status --json $3 | jq '.worker_pid // .pid')
        say a > /dev/null; say b
        kill -STOP $server; while grep -qP '^State:\\t[^T]' /proc/$server/task/*/status; do sleep 0.01; done
        echo c >&${COPROC[1]}; early=; read -rt 0.3 early <&${COPROC[0]} || true
        kill -CONT $server; [[ -z $early ]]
        read -r answer <&${COPROC[0]}; kill -KILL $2 $server || true
        """;
    try (Scratch store = new Scratch();
        Mount mount = door.mount(Engine.DIRECT, "--store", store.resolve("logs"))) {
      Command writer = door.shell(mount, CLIENT + script, client(), mount.serverPid(), mount.dir());
      assertThat(writer.run().succeeded())
          .isEqualTo(door == Door.SOCKETS ? "b=sent\n" : "b=written\n");
      Await.until(() -> !mount.isServerRunning(), () -> "the server to end");
      mount.mount("--store", store.resolve("logs"));
      assertThat(mount.shell("logcat -b main -d -v raw").run().succeeded()).isEqualTo("a\nb\nc\n");
    }
  }

  @Test
  void runAlwaysHasSockets() {
    String script = "alogfs run -- $1 lines <<< 'a b'; as_user alogfs run -- $1 lines <<< 'c d'";
    assertThat(Namespace.run(Engine.DIRECT, script, client()).succeeded())
        .isEqualTo("a=written\nb=sent\nc=written\nd=sent\n");
  }
}
