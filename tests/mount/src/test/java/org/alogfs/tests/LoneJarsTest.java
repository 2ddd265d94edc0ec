package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.alogfs.driver.EntryLayout;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.JavaClients;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Scratch;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Each library works beside just the jars that docs/libraries.md names for it. */
class LoneJarsTest {
  @AutoClose private final Host host = new Host();
  @AutoClose private final Scratch jars = new Scratch();

  @Test
  void driverCoreNeedsNoOtherJar() throws IOException {
    copy("alogfs-driver-core");

    String read = Command.of(java("alogfs-driver-core", "clients/DriverApi.java")).output();

    assertThat(read).as("bytes read").isEqualTo("" + (EntryLayout.V1_HEADER_SIZE + 5));
  }

  @Test
  void clientWritesToNodesAndReadsCapturesWithoutJffi() throws IOException {
    copy("alogfs-client", "alogfs-driver-core");
    Server server = host.mount().withSockets().start();

    server.run(clientApi("write"), "to a node");
    byte[] capture = server.command("logcat", "-d", "-B").run().outBytes();

    assertThat(server.messages("main")).as("the log").containsExactly("to a node");
    assertThat(Command.of(clientApi("capture")).input(capture).output())
        .as("what CaptureReader reads")
        .isEqualTo("to a node");
  }

  @Test
  @Quick
  void clientWritesToSocketsAndReadsNodesWithJffi() throws IOException {
    copy("alogfs-client", "alogfs-driver-core", "jffi", "jffi-native");
    Server server = host.mount().withSockets().start();

    server.run("env", "ALOGFS_DIR=" + server.sockets(), clientApi("write"), "to a socket");

    assertThat(server.run(clientApi("read"))).as("what LogReader reads").isEqualTo("to a socket");
  }

  @Test
  void androidApiWritesToNodesWithoutJffi() throws IOException {
    copy("alogfs-android-api", "alogfs-client", "alogfs-driver-core");
    Server server = host.mount().start();

    server.run(java("alogfs-android-api", "../examples/Hello.java"));

    assertThat(server.messages("system")).containsExactly("this one goes to the system log");
  }

  @Test
  void androidApiWritesAndReadsEventsThroughSocketsWithJffi() throws IOException {
    copy("alogfs-android-api", "alogfs-client", "alogfs-driver-core", "jffi", "jffi-native");
    Server server = host.logd().start();

    String values = server.run(java("alogfs-android-api", "clients/EventRoundTrip.java"));

    assertThat(values).as("the events read back").isEqualTo("7");
  }

  @Test
  void slf4jWritesToNodesWithoutJffi() throws IOException {
    copy("alogfs-slf4j", "slf4j-api", "alogfs-client", "alogfs-driver-core");
    Server server = host.mount().start();

    server.run(java("alogfs-slf4j", "../examples/HelloSlf4j.java"));

    assertThat(server.messages("main")).containsExactly("hello from SLF4J");
  }

  private void copy(String... names) throws IOException {
    for (String name : names) {
      Files.copy(Tree.BUILT.resolve("lib/" + name + ".jar"), jars.resolve(name + ".jar"));
    }
  }

  private List<Object> clientApi(String action) {
    return List.of(java("alogfs-client", "clients/ClientApi.java"), action);
  }

  /** Only one jar is on the class path, so the others are found through its manifest. */
  private List<Object> java(String jar, String source) {
    Path classes = Clients.buildJava(source, Tree.BUILT.resolve("lib/" + jar + ".jar").toString());
    String mainClass = Path.of(source).getFileName().toString().replace(".java", "");
    String classPath = jars.resolve(jar + ".jar") + ":" + classes;
    return List.of(JavaClients.JAVA, JavaClients.JVM_OPTIONS, "-cp", classPath, mainClass);
  }
}
