package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scratch;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class LiblogTest {
  static final String DUMP =
      "logcat -b all -d -v json | jq -r '\"\\(.log) \\(.priority)/\\(.tag) \\(.message)\"'";

  /** What the C and the Java client both print with no device. */
  static final String FALLBACK_LINES =
      """
      W/T       (PID): two
      W/T       (PID): lines \\x1B[m \\xC2\\x9B é
      E/Macros  (PID):\s
      I/[4]     (PID): [7,[a],1.500000]
      """;

  static Stream<Arguments> enginesAndHeaders() {
    return Stream.of(
        arguments(Engine.DIRECT, Headers.OURS),
        arguments(Engine.JNR_FUSE, Headers.OURS),
        arguments(Engine.DIRECT, Headers.DEBIANS));
  }

  private static Path client() {
    return Clients.build("clients/liblog.c", Tree.BUILT.resolve("lib/liblog.a").toString());
  }

  @ParameterizedTest
  @MethodSource("enginesAndHeaders")
  void routesByTagAndFallsBackToMain(Engine engine, Headers headers) {
    try (Mount mount = Mount.on(engine)) {
      assertThat(mount.command(headers.build("liblog.c"), "routing").run().succeeded())
          .isEqualTo("system=5\ncrash=6\n");
      assertThat(mount.shell(DUMP).run().succeeded())
          .isEqualToNormalizingWhitespace(
              """
              radio I/RILJ x  radio I/HTC_RIL x  radio I/AT x  radio I/GSM x  radio I/STK x
              radio I/CDMA x  radio I/PHONE x  radio I/SMS x  main I/ATX x  main I/ x
              system W/S x  main F/C 42
              """);
    }
  }

  @OnBothEngines
  void oneMissingNodeDoesNotSilenceTheOthers(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      String script =
          "mkdir $2; ln -s $ALOGFS_DIR/main $2; ALOGFS_DIR=$2 $1 routing > /dev/null; " + DUMP;
      assertThat(mount.shell(script, client(), mount.scratch("few")).run().succeeded())
          .isEqualTo("main I/ATX x\nmain I/ x\nmain W/S x\nmain F/C 42\n");
    }
  }

  @ParameterizedTest
  @MethodSource("enginesAndHeaders")
  void macrosLogAndTheFatalOneAborts(Engine engine, Headers headers) {
    try (Mount mount = Mount.on(engine)) {
      Result result = mount.command(headers.build("liblog.c"), "macros").run();
      assertThat(result.status()).isEqualTo(128 + 6);
      assertThat(result.err()).isEqualTo("Assertion failed: evaluated == 0\n");
      assertThat(mount.shell(DUMP).run().succeeded())
          .isEqualTo(
              """
              main D/Macros d0
              main I/Macros i
              system W/Macros w
              radio E/Macros e
              events I/[1] -5
              events I/[2] 1099511627776
              events I/[3] text
              events I/[4] [7]
              main F/Macros Assertion failed: evaluated == 0
              """);
    }
  }

  @ParameterizedTest
  @MethodSource("enginesAndHeaders")
  void longTextFillsTheEntryAndIsCutBetweenCharacters(Engine engine, Headers headers) {
    try (Mount mount = Mount.on(engine)) {
      assertThat(mount.command(headers.build("liblog.c"), "long_text").run().succeeded())
          .isEqualTo("write=4075\nprint=4074\nevent=4074\n");
      assertThat(mount.shell("logcat -b all -d -v raw | grep -v ^-").run().succeeded().lines())
          .containsExactly("中".repeat(1357), "ab" + "中".repeat(1356), "中".repeat(1355));
    }
  }

  @ParameterizedTest
  @MethodSource("enginesAndHeaders")
  void threadsAndChildrenShareOneDescriptorAndKeepTheirIds(Engine engine, Headers headers) {
    try (Mount mount = Mount.on(engine)) {
      assertThat(mount.command(headers.build("liblog.c"), "threads_and_forks").run().succeeded())
          .isEqualTo("descriptors=1\nafter_close=5\n");
      String right =
          "logcat -d -v json | jq -s 'map(select(.message == \"\\(.pid) \\(.tid)\")) | length'";
      assertThat(mount.shell(right).run().succeeded()).isEqualTo("600\n");
      assertThat(mount.shell("logcat -b main -t 1 -v raw").run().succeeded()).isEqualTo("x\n");
    }
  }

  @OnBothEngines
  void writerFindsALateDeviceAndOutlivesARemount(Engine engine) {
    try (Mount mount = new Mount(engine);
        Running writer = mount.command(client(), "steady").start()) {
      writer.awaitOutput("up=0");
      for (int round = 0; round < 2; round++) {
        mount.mount();
        Await.until(() -> writer.out().endsWith("up=1\n"), writer::toString);
        assertThat(mount.shell("logcat -b main -t 1 -v raw").run().succeeded()).contains("domain");
        mount.unmount();
        Await.until(() -> writer.out().endsWith("up=0\n"), writer::toString);
      }
      // The standard streams, and one for main.
      assertThat(Path.of("/proc/" + writer.pid(), "fd").toFile().list()).hasSize(4);
    }
  }

  @Test
  void plainFileIsNoDevice() {
    try (Mount mount = new Mount(Engine.DIRECT)) {
      String script = "mkdir $ALOGFS_DIR; echo precious > $ALOGFS_DIR/main; $1 routing";
      assertThat(mount.shell(script, client()).run().succeeded())
          .isEqualTo("system=ENODEV\ncrash=ENODEV\n");
      assertThat(mount.node("main")).hasContent("precious");
    }
  }

  @ParameterizedTest
  @EnumSource
  void programChoosesItsTagLevelLoggerAndAborter(Headers headers) {
    try (Mount mount = Mount.on(Engine.DIRECT)) {
      Result result = mount.command(headers.build("liblog.c"), "settings").run();
      assertThat(result.succeeded())
          .isEqualTo(
              """
              below=EPERM
              logger 4 Default 1
              own=1
              logger 5 Default 2
              logger 7 Macros 3
              aborter 3
              """);
      assertThat(result.err().replaceAll("[-0-9]{5} [:0-9]{8} +\\d+ +\\d+", "STAMP"))
          .isEqualTo("Default W STAMP file.c:7] two\nDefault W STAMP file.c:7] lines \\x1B[m\n3\n");
      assertThat(mount.shell(DUMP).run().succeeded())
          .isEqualTo(
              "system W/Default message\nmain I/Default 1\nmain W/Default 2\nmain F/Macros 3\n");
    }
  }

  @Test
  void fallbackPrintsEntriesOnlyWhileThereIsNoDevice() {
    try (Mount mount = new Mount(Engine.DIRECT)) {
      Result unasked = mount.command(client(), "fallback").run();
      assertThat(unasked.succeeded() + unasked.err()).isEqualTo("text=ENOENT\n");
      Command asked = mount.command(client(), "fallback").env("ALOGFS_FALLBACK", "stderr");
      Result printed = asked.run();
      assertThat(printed.succeeded()).isEqualTo("text=24\n");
      assertThat(printed.err().replaceAll("\\( *\\d+\\)", "(PID)")).isEqualTo(FALLBACK_LINES);
      mount.mount("--mode", "0660");
      assertThat(asked.run().err()).isEmpty();
      Result refused = asked.asUser(4242).run();
      assertThat(refused.succeeded() + refused.err()).isEqualTo("text=EACCES\n");
    }
  }

  @ParameterizedTest
  @EnumSource
  void eventListsAreBuiltAndWritten(Headers headers) {
    try (Mount mount = Mount.on(Engine.DIRECT)) {
      assertThat(mount.command(headers.build("liblog_events.c"), "write_lists").run().succeeded())
          .isEqualToNormalizingWhitespace(
              "lone=9 unclosed=EIO to_text=EINVAL cut=4050 full=EIO items=255 no_sub_tag=EINVAL");
      mount.command(headers.buildAsCxx("liblog_events.c"), "stream").run().succeeded();
      assertThat(mount.shell("logcat -b events -d -v raw").run().succeeded().lines())
          .containsExactly(
              "-1",
              "[-1,[1099511627776,1.500000],abc]",
              "[0," + "中".repeat(1350) + "]",
              "[bug,-1,]",
              "[bug,4242,data]",
              "[1,two,1,[4,five,6.000000]]");
    }
  }

  @Test
  void eventsAreBuiltAndParsedAsByDebiansLibrary() {
    Path source = Tree.CHECKOUT.resolve("tests/clients/liblog_events.c");
    String script =
        """
        lib=$(dirname /usr/lib/*/android/liblog.so)
        gcc -DDEBIAN_HEADERS -I/usr/include/android $1 -L$lib -llog -o client
        LD_LIBRARY_PATH=$lib ./client round_trips > theirs
        LD_LIBRARY_PATH=$2 ./client round_trips | cmp - theirs
        LD_LIBRARY_PATH=$2 ./client rubbish; wc -l < theirs
        """;
    try (Scratch scratch = new Scratch()) {
      Command compare = Command.shell(script, source, Tree.BUILT.resolve("lib"));
      assertThat(compare.in(scratch.path()).run().succeeded()).isEqualTo("500\n");
    }
  }
}
