package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.alogfs.tests.harness.AdbNetwork;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Io;
import org.alogfs.tests.harness.Packages;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.StartsFirst;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The tarball that carries its own Java, installed by the Dockerfile's steps where there is none.
 */
@StartsFirst
class OwnJavaTest {
  private static final String TREE = "/opt/alogfs";

  @AutoClose private final Host host = new Host();

  @BeforeEach
  void unpackAsTheImageDoes() {
    host.run("mkdir", "target");
    host.run("ln", "-s", Packages.DIRECTORY, "target/dist");
    host.run("mount", "-t", "tmpfs", "-o", "mode=755", "empty", "/opt");
    runImageStep("tar ");
  }

  private void runImageStep(String phrase) {
    List<String> steps =
        Io.get(() -> Files.readAllLines(Tree.CHECKOUT.resolve("Dockerfile"))).stream()
            .filter(line -> line.startsWith("RUN ") && line.contains(phrase))
            .toList();
    assertThat(steps).as("the Dockerfile's steps with " + phrase).hasSize(1);
    withoutJava(host.command("/bin/sh", "-c", steps.get(0).substring("RUN ".length()))).output();
  }

  /** Any Java that the launcher found through the PATH or JAVA_HOME would fail. */
  private Command withoutJava(Command command) {
    host.run("install", "-D", "/bin/false", "broken/bin/java");
    return command
        .env("PATH", TREE + "/bin:" + host.path("broken/bin") + ":/usr/bin:/bin")
        .env("JAVA_HOME", host.path("broken"));
  }

  @Test
  void imageRunsTheMainJobOnBothEnginesFromItsArchivesAndServesAdb() {
    runImageStep("warm-up");
    host.run("mount", "-o", "remount,ro", "/opt");

    for (Engine engine : Engine.values()) {
      Command job =
          host.alogfsRun("--engine", engine, "--logcat", "sh", "-c", "log hi; logcat -b main -d");
      Result result = withoutJava(job).withoutEnv("JAVA_HOME").withoutEnv("HOME").run();
      assertThat(result.succeeded()).as("logcat's output, on " + engine).isEqualTo("hi\n");
      assertThat(result.err()).as("standard error, on " + engine).isEqualTo("hi\n");
    }
    Command version = host.command("alogfs", "--version").env("ALOGFS_JAVA_OPTS", "-verbose:class");
    assertThat(withoutJava(version).output()).contains("alogfs.Main source: shared objects file");

    Server server = host.logd().start();
    server.logd().send("for adb");
    AdbNetwork network = new AdbNetwork(host);
    withoutJava(network.command("alogfs", "adb", server.sockets())).start().awaitError("serving");
    network.adb("wait-for-device");
    assertThat(network.adb("logcat", "-d")).contains("for adb");
  }

  @Test
  void itsJavaHasItsLicencesTheJdksArchiveAndEveryModuleThatOurCodeNames() {
    assertThat(host.list(TREE + "/lib/java/legal")).contains("ORIGIN", "java.base");
    assertThat(host.read(TREE + "/share/doc/alogfs/NOTICE")).contains("lib/java/legal");
    assertThat(host.run("find", "-L", TREE, "-type", "l")).as("dangling links").isEmpty();

    List<String> modules =
        host.command(
                TREE + "/lib/java/bin/java", "-Xshare:on", "-XX:-UsePerfData", "--list-modules")
            .lines();
    assertThat(modules).map(module -> module.split("@")[0]).containsAll(modulesThatOurJarsName());
  }

  private static List<String> modulesThatOurJarsName() {
    StringWriter output = new StringWriter();
    try (Stream<Path> files = Io.get(() -> Files.list(Tree.BUILT.resolve("lib")))) {
      Stream<String> ourJars =
          files.map(Path::toString).filter(file -> file.matches(".*/alogfs-[^/]*\\.jar"));
      Stream<String> options = Stream.of("--multi-release", "17", "-summary");
      PrintWriter writer = new PrintWriter(output);
      ToolProvider.findFirst("jdeps")
          .orElseThrow()
          .run(writer, writer, Stream.concat(options, ourJars).toArray(String[]::new));
    }
    List<String> modules =
        output
            .toString()
            .lines()
            .map(line -> line.replaceFirst(".* -> ", ""))
            .filter(name -> name.matches("(java|jdk)\\..*"))
            .toList();
    assertThat(modules).as("the modules in: " + output).contains("java.base");
    return modules;
  }
}
