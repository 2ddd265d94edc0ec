package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.Test;

class LiblogTest {
  private static final String DUMP =
      "logcat -b all -d -v json | jq -r '\"\\(.log) \\(.priority)/\\(.tag) \\(.message)\"'";

  private static Path client() {
    return Clients.build("clients/liblog.c", Tree.BUILT.resolve("lib/liblog.a").toString());
  }

  @OnBothEngines
  void routesByTagAndFallsBackToMain(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      assertThat(mount.command(client(), "routing").run().succeeded())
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

  @OnBothEngines
  void macrosLogAndTheFatalOneAborts(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      Result result = mount.command(client(), "macros").run();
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

  @OnBothEngines
  void longTextFillsTheEntryAndIsCutBetweenCharacters(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      assertThat(mount.command(client(), "long_text").run().succeeded())
          .isEqualTo("write=4075\nprint=4074\nevent=4074\n");
      assertThat(mount.shell("logcat -b all -d -v raw | grep -v ^-").run().succeeded().lines())
          .containsExactly("中".repeat(1357), "ab" + "中".repeat(1356), "中".repeat(1355));
    }
  }

  @OnBothEngines
  void threadsAndChildrenShareOneDescriptorAndKeepTheirIds(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      assertThat(mount.command(client(), "threads_and_forks").run().succeeded())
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

  @Test
  void exportsAndroidsFunctionsAndNothingElse() {
    for (String library : new String[] {"--dynamic lib/liblog.so", "lib/liblog.a"}) {
      String script =
          "nm -g --defined-only $1 | awk 'NF == 3 { print $3 }' | sed s/__android_log_//";
      assertThat(Command.shell(script, library).in(Tree.BUILT).run().succeeded().lines())
          .containsExactlyInAnyOrder(
              "write",
              "print",
              "vprint",
              "buf_write",
              "buf_print",
              "assert",
              "bwrite",
              "btwrite",
              "bswrite",
              "is_loggable");
    }
  }

  @Test
  void headersServeCxxAndCheckFormats() {
    Path source = Tree.CHECKOUT.resolve("tests/clients/liblog.c");
    String compile = "g++ -x c++ -std=c++11 -fsyntax-only -Wall -Werror -Iinclude ";
    Command.shell(compile + "\"$1\"", source).in(Tree.BUILT).run().succeeded();
    Command.shell(compile + "-include log/log.h - <<< 'void f() { ALOGV(\"%s\", 1); }'")
        .in(Tree.BUILT)
        .run()
        .failedWith("format");
  }
}
