package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Door;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Scratch;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The libraries, log and logctl on a directory that has sockets and no nodes. */
class SocketClientsTest {
  private static final String LENGTHS =
      "logcat -b main -d -v raw | LC_ALL=C awk '{ print length }'";

  @ParameterizedTest
  @EnumSource(names = {"SOCKETS", "ANDROIDS_SOCKETS"})
  void liblogKeepsTextWholeUpToTheDoorsLimit(Door door) {
    try (Mount mount = door.mount(Engine.DIRECT)) {
      Path client = Headers.OURS.build("liblog.c");
      assertThat(door.command(mount, client, "long_text").run().succeeded())
          .isEqualToNormalizingWhitespace(
              door == Door.SOCKETS
                  ? "write=4075 print=4074 event=4074"
                  : "write=4066 print=4068 event=4068");
      assertThat(mount.shell(LENGTHS).run().succeeded())
          .isEqualTo(door == Door.SOCKETS ? "4071\n4070\n" : "4062\n4064\n");
      door.command(mount, client, "routing").run().succeeded();
      assertThat(mount.shell(LiblogTest.DUMP).run().succeeded())
          .contains("radio I/SMS x\n", "system W/S x\ncrash F/C 42\n");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SOCKETS", "ANDROIDS_SOCKETS"})
  void threadsAndChildrenShareOneSocket(Door door) {
    String right =
        """
        logcat -d -v json | jq -s 'map(select(.tag == "Ids") | (.message | split(" ") | map(tonumber)) as $ids
          | select($ids[0] == .pid and $ids[1] % 65536 == .tid % 65536)) | length'
        """;
    try (Mount mount = door.mount(Engine.DIRECT)) {
      Command client = door.command(mount, Headers.OURS.build("liblog.c"), "threads_and_forks");
      assertThat(client.run().succeeded()).isEqualTo("descriptors=1\nafter_close=5\n");
      assertThat(mount.shell(right).run().succeeded()).isEqualTo("600\n");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SOCKETS", "ANDROIDS_SOCKETS"})
  void javaSplitsTextAtTheDoorsLimit(Door door) {
    try (Mount mount = door.mount(Engine.DIRECT)) {
      assertThat(door.command(mount, JavaApiTest.client("text")).run().succeeded())
          .isEqualTo("5 false\ntrue true\n");
      String script = "logcat -b main -d -v json -s Long | jq '.message | length'";
      assertThat(mount.shell(script).run().succeeded())
          .isEqualTo(door == Door.SOCKETS ? "1356\n644\n" : "1353\n647\n");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SOCKETS", "ANDROIDS_SOCKETS"})
  void javaReadsItsEventsBack(Door door) throws IOException {
    try (Mount mount = door.mount(Engine.DIRECT)) {
      Path tags = Files.writeString(mount.scratch("tags"), "1 one\n");
      Command client = door.command(mount, JavaApiTest.client("events", "-Dalogfs.tags=" + tags));
      assertThat(client.run().succeeded())
          .isEqualTo("[5, 6, 1.5, [a, 7, NULL, [8]]]\ntrue\none null\n4 of 8\n");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SOCKETS", "ANDROIDS_SOCKETS"})
  void logAndLogctlWork(Door door) {
    String script =
        """
        log one; log -b $ALOGFS_DIR/crash two; printf 'x%.0s' {1..5000} | log -b system
        for action in size len next version flush len next; do logctl $action main; done
        logctl len $ALOGFS_DIR/crash; logctl len system
        """;
    try (Mount mount = door.mount(Engine.DIRECT, "--size", "128K", "--log", "apps")) {
      assertThat(door.shell(mount, script).run().succeeded())
          .isEqualToNormalizingWhitespace("131072 9 37 4 0 0 9 5012");
      door.shell(mount, "logctl flush none").run().failedWith("Check the log's name");
      door.shell(mount, "log -b apps x").run().failedWith("Check the log's name");
      door.shell(mount, "log -b stats x").run().failedWith("binary values");
      assertThat(door.shell(mount, "logctl size apps").run().out())
          .isEqualTo(door == Door.SOCKETS ? "131072\n" : "");
      mount.endServer("KILL");
      door.shell(mount, "log x").run().failedWith("has ended", "alogfs logd");
    }
  }

  @Test
  void defaultIsDevSocketOnlyWhileDevLogIsNoDevice() {
    String script =
        """
        write() { log $1; $client long_text > /dev/null; "${java[@]}" > /dev/null; }
        show() { ALOGFS_DIR=$1 logcat -b main -d -v json | jq -r '
          if .tag == "Ids" then .message == "\\(.pid)/task/\\(.tid)" else .message[:1] end' | xargs; }
        client=$1 java=("${@:2}")
        alogfs mount other --logd /dev/socket; mkdir /dev/log; echo precious > /dev/log/main
        write s; cat /dev/log/main; rm -r /dev/log
        alogfs mount; write n
        show other; show /dev/log; alogfs unmount other; alogfs unmount
        """;
    Path client = Headers.OURS.build("liblog.c");
    assertThat(Namespace.run(Engine.DIRECT, script, client, JavaApiTest.client("ids")).succeeded())
        .isEqualTo("precious\ns 中 a true\nn 中 a true\n");
  }

  @Test
  void writersFindALateServerAndOutliveItsRestart() {
    String script =
        """
        export ALOGFS_DIR=$PWD/sockets
        $1 steady > c & "${@:2}" > java &
        both() { [[ $(tail -qn 1 c java | xargs) == "$1" ]]; }
        for signal in TERM KILL TERM; do
          await both 'up=0 up=false'; alogfs logd sockets --pid-file pid
          await both 'up=1 up=true'; kill -$signal $(< pid)
        done
        """;
    Path client = Headers.OURS.build("liblog.c");
    Namespace.run(Engine.DIRECT, script, client, JavaApiTest.client("steady")).succeeded();
  }

  @Test
  void writerToAStoreWaitsItsTurnAtACrowdedControlSocket() {
    String script =
        """
        export SOCKETS=$ALOGFS_DIR; coproc "${@:2}"
        ask() { echo T >&${COPROC[1]}; read -r answer <&${COPROC[0]}; echo $answer; }
        ask; read -r < <($1); ask; read -r < <($1); log x
        """;
    try (Scratch store = new Scratch();
        Mount mount = Door.SOCKETS.mount(Engine.DIRECT, "--store", store.resolve("logs"))) {
      Path crowd = Clients.build("clients/crowd.c");
      Command writers = Door.SOCKETS.shell(mount, script, crowd, JavaApiTest.client("levels"));
      assertThat(writers.run().succeeded()).isEqualTo("T=4,2\nT=4,2\n");
    }
  }

  @Test
  void pathMayBeLongerThanASocketsAddress() {
    String script = "ln -s $ALOGFS_DIR $1; export ALOGFS_DIR=$1; log x; \"${@:2}\" > /dev/null";
    try (Mount mount = Door.SOCKETS.mount(Engine.DIRECT)) {
      Path link = mount.scratch("long".repeat(30));
      Door.SOCKETS.shell(mount, script, link, JavaApiTest.client("ids")).run().succeeded();
      assertThat(mount.shell("logcat -b main -d -v tag").run().succeeded()).contains("log", "Ids");
    }
  }

  @Test
  void javaSaysSoIfItLacksJffi() {
    String script =
        """
        cp $1/lib/alogfs-{android-api,client,driver-core}.jar .
        $JAVA_HOME/bin/java -cp alogfs-android-api.jar $1/share/doc/alogfs/examples/Hello.java
        """;
    try (Mount mount = Door.SOCKETS.mount(Engine.DIRECT)) {
      Result result = Door.SOCKETS.shell(mount, script, Tree.BUILT).in(mount.scratch("")).run();
      result.succeeded();
      assertThat(result.err()).containsOnlyOnce("Put jffi.jar").doesNotContain("\tat ");
    }
  }
}
