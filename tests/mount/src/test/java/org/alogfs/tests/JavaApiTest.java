package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.Test;

class JavaApiTest {
  private static final String DUMP =
      "logcat -b all -d -v json | jq -c '[.log, .priority, .tag, .message]'";

  /** The words that run a case of the client. */
  static Object[] client(String useCase, String... jvmOptions) {
    Path lib = Tree.BUILT.resolve("lib");
    String jars = lib.resolve("alogfs-android-api.jar") + ":" + lib.resolve("alogfs-slf4j.jar");
    return new Object[] {
      Path.of(System.getProperty("java.home"), "bin/java"),
      "-cp",
      jars + ":" + Clients.buildJava("clients/AndroidApi.java", jars),
      "-XX:TieredStopAtLevel=1",
      "-Dlog.tag.Chatty=DEBUG",
      jvmOptions,
      "AndroidApi",
      useCase
    };
  }

  private static Command client(Mount mount, String useCase, String... jvmOptions) {
    return mount.command(client(useCase, jvmOptions));
  }

  @OnBothEngines
  void textGoesToItsLogWholeWithNoNativeCodeAndDespiteAnInterrupt(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      Path classes = mount.scratch("classes");
      assertThat(client(mount, "text", "-Xlog:class+load:file=" + classes).run().succeeded())
          .isEqualTo("5 false\ntrue true\n");
      assertThat(classes).content().contains("LogWriter").doesNotContain("com.kenai.jffi");
      assertThat(mount.shell(DUMP).run().succeeded())
          .isEqualTo(
              """
              ["main","V","T","v"]
              ["main","E","","e\\njava.lang.IllegalStateException: boom\\n"]
              ["radio","W","GSM","java.lang.IllegalStateException: boom\\n"]
              ["system","F","T","wtf"]
              ["main","D","X","d"]
              ["system","I","X","i"]
              ["main","I","Long","%s"]
              ["main","I","Long","%s"]
              """
                  .formatted("中".repeat(1356), "中".repeat(644)));
    }
  }

  @Test
  void directoryThatTheLocaleCannotSpellIsAMissingDevice() {
    try (Mount mount = new Mount(Engine.DIRECT)) {
      Command client =
          client(mount, "text").under("bash", "-c", "ALOGFS_DIR=$'/l\\xc3\\xb6g' \"$@\"", "-");
      assertThat(client.env("LC_ALL", "C").run().succeeded()).startsWith("-1 ");
    }
  }

  @Test
  void fallbackPrintsEntriesOnlyWhileThereIsNoDevice() {
    try (Mount mount = new Mount(Engine.DIRECT)) {
      Command client = client(mount, "fallback").env("ALOGFS_FALLBACK", "stderr");
      Result printed = client.run();
      assertThat(printed.succeeded()).isEqualTo("24\n");
      assertThat(printed.err().replaceAll("\\( *\\d+\\)", "(PID)"))
          .isEqualTo(LiblogTest.FALLBACK_LINES);
      mount.mount();
      assertThat(client.run().err()).isEmpty();
    }
  }

  @Test
  void mountsHiddenAtTheDevicesPathDoNotMisleadTheWriter() {
    String script =
        """
        alogfs mount m; touch /dev/log; mount --bind /dev/null /dev/log
        alogfs run --attach m -- $JAVA_HOME/bin/java -cp $1 $2 > /dev/null
        ALOGFS_DIR=m logcat -b system -d -v raw; alogfs unmount m
        """;
    Path jar = Tree.BUILT.resolve("lib/alogfs-android-api.jar");
    Path hello = Tree.CHECKOUT.resolve("examples/Hello.java");
    assertThat(Namespace.run(Engine.DIRECT, script, jar, hello).succeeded())
        .isEqualTo("this one goes to the system log\n");
  }

  @OnBothEngines
  void eventsComeBack(Engine engine) throws Exception {
    try (Mount mount = Mount.on(engine)) {
      Path tags = Files.writeString(mount.scratch("tags"), "1 one\n");
      assertThat(client(mount, "events", "-Dalogfs.tags=" + tags).run().succeeded())
          .isEqualTo("[5, 6, 1.5, [a, 7, NULL, [8]]]\ntrue\none null\n4 of 8\n");
    }
  }

  @OnBothEngines
  void slf4jLogsByLevelAndKeepsItsContract(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      client(mount, "slf4j").run().succeeded();
      assertThat(mount.shell(DUMP).run().succeeded())
          .isEqualTo(
              """
              ["main","E","a.Service","job failed\\njava.lang.IllegalStateException: boom\\n"]
              ["main","D","Chatty","kept"]
              ["main","W","a.Service","as an object\\njava.lang.IllegalStateException: boom\\n"]
              ["main","I","a.Service","null"]
              ["main","I","a.Service","[1, 2] {} null"]
              ["main","I","a.Service","M k=1 fluent"]
              ["main","I","a.Service","value true"]
              """);
    }
  }

  @Test
  void slf4jKeepsWhatWasLoggedWhileItStarted() {
    String script =
        """
        $JAVA_HOME/bin/javac -cp $1 -d $3 $2; $JAVA_HOME/bin/java -cp $1:$3 Slf4jStart
        logcat -b main -d -v raw | xargs
        """;
    try (Mount mount = Mount.on(Engine.DIRECT)) {
      Path jar = Tree.BUILT.resolve("lib/alogfs-slf4j.jar");
      Path source = Tree.CHECKOUT.resolve("tests/clients/Slf4jStart.java");
      assertThat(mount.shell(script, jar, source, mount.scratch("classes")).run().succeeded())
          .isEqualTo(
              "n=0 early n=1 early n=2 early n=3 early n=4 early n=5 early n=6 early n=7 early"
                  + " started\n");
    }
  }

  @OnBothEngines
  void writerFindsALateDeviceAndOutlivesARemount(Engine engine) throws Exception {
    try (Mount mount = new Mount(engine)) {
      // So that a writer which created its node would keep the mount from working.
      Files.createDirectory(mount.dir());
      try (Running writer = client(mount, "steady").start()) {
        for (int round = 0; round < 2; round++) {
          Await.until(() -> writer.out().endsWith("up=false\n"), writer::toString);
          mount.mount();
          Await.until(() -> writer.out().endsWith("up=true\n"), writer::toString);
          assertThat(mount.shell("logcat -b main -t 1 -v raw").run().succeeded())
              .isEqualTo("tick\n");
          mount.unmount();
        }
      }
    }
  }
}
