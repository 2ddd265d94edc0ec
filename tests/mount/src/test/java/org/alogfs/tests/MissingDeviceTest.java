package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Answers;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.JavaClients;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What liblog and the Java API do while their device, or a part of it, is not there. */
class MissingDeviceTest {
  /** What the C and the Java client both print with no device. */
  private static final String FALLBACK_LINES =
      """
      W/T       (PID): two
      W/T       (PID): lines \\x1B[m \\xC2\\x9B é
      E/Macros  (PID):\s
      I/[4]     (PID): [7,[a],1.500000]
      """;

  @AutoClose private final Host host = new Host();

  /** A command that looks for its device in "m", whether or not that is mounted. */
  private Command writer(Object... words) {
    return host.command(words).env("ALOGFS_DIR", host.path("m"));
  }

  private Command liblog(String useCase) {
    return writer(liblogClient(), useCase);
  }

  private static Path liblogClient() {
    return Clients.build("clients/liblog.c", "" + Tree.BUILT.resolve("lib/liblog.a"));
  }

  private Command java(String useCase) {
    return writer(JavaClients.androidApi(useCase));
  }

  /**
   * The case "steady" logs all the time, and prints a line whenever that starts or stops working.
   */
  private static void awaitReport(Running steady, String line) {
    Await.until(() -> steady.out().endsWith(line + "\n"), () -> line + " from " + steady);
  }

  private static String withoutPids(String lines) {
    return lines.replaceAll("\\( *\\d+\\)", "(PID)");
  }

  private static String lastMessage(Server server) {
    return server.run("logcat", "-b", "main", "-t", 1, "-v", "raw");
  }

  @OnBothEngines
  void oneMissingNodeDoesNotSilenceTheOthers(Engine engine) {
    Server server = host.mount().at("all").on(engine).start();
    host.run("mkdir", "m");
    host.run("ln", "-s", server.node("main"), "m");

    liblog("routing").output();

    String untagged = "main I/" + liblogClient().getFileName() + ": x";
    assertThat(server.allLines())
        .containsExactly("main I/ATX: x", untagged, "main W/S: x", "main F/C: 42");
  }

  @Quick
  @Test
  void plainFileIsNoDevice() {
    Path file = host.write("m/main", "precious");

    assertThat(Answers.of(liblog("routing")))
        .containsOnly(entry("system", "ENODEV"), entry("crash", "ENODEV"));
    assertThat(file).hasContent("precious");
  }

  @Test
  void directoryThatJavasLocaleCannotSpellIsAMissingDevice() {
    Command client = java("text").env("ALOGFS_DIR", "/lög").env("LC_ALL", "C");

    assertThat(Answers.of(client)).containsEntry("stored", "-1");
  }

  @Quick
  @Test
  void liblogsFallbackPrintsEntriesOnlyWhileThereIsNoDevice() {
    Result unasked = liblog("fallback").run();
    assertThat(unasked.succeeded()).as("the result, with no fallback").isEqualTo("text=ENOENT\n");
    assertThat(unasked.err()).as("printed with no fallback").isEmpty();

    Command client = liblog("fallback").env("ALOGFS_FALLBACK", "stderr");
    Result printed = client.run();
    assertThat(printed.succeeded()).as("the result, with no device").isEqualTo("text=24\n");
    assertThat(withoutPids(printed.err())).as("printed with no device").isEqualTo(FALLBACK_LINES);

    host.mount("--mode", "0660").start();
    assertThat(client.run().err()).as("printed with a device").isEmpty();

    Result refused = client.asUser(USER).run();
    assertThat(refused.succeeded()).as("the result, when refused").isEqualTo("text=EACCES\n");
    assertThat(refused.err()).as("printed when refused").isEmpty();
  }

  @Test
  void javasFallbackPrintsEntriesOnlyWhileThereIsNoDevice() {
    Command client = java("fallback").env("ALOGFS_FALLBACK", "stderr");
    Result printed = client.run();
    assertThat(printed.succeeded()).as("the result, with no device").isEqualTo("24\n");
    assertThat(withoutPids(printed.err())).as("printed with no device").isEqualTo(FALLBACK_LINES);

    host.mount().start();
    assertThat(client.run().err()).as("printed with a device").isEmpty();
  }

  @OnBothEngines
  void liblogFindsALateDeviceAndOutlivesARemount(Engine engine) {
    Running writer = liblog("steady").start();
    awaitReport(writer, "up=0");

    for (int round = 0; round < 2; round++) {
      Server server = host.mount().on(engine).start();
      awaitReport(writer, "up=1");
      assertThat(lastMessage(server))
          .as("the text of EDOM, which the writer logs")
          .contains("domain");
      server.unmount();
      awaitReport(writer, "up=0");
    }

    assertThat(writer.process().descriptors())
        .as("descriptors: the standard streams, and one for main")
        .hasSize(4);
  }

  @OnBothEngines
  void javaFindsALateDeviceAndOutlivesARemount(Engine engine) {
    // So that a writer which created its node would keep the mount from working.
    host.run("mkdir", "m");
    Running writer = java("steady").start();

    for (int round = 0; round < 2; round++) {
      awaitReport(writer, "up=false");
      Server server = host.mount().on(engine).start();
      awaitReport(writer, "up=true");
      assertThat(lastMessage(server)).as("the last message").isEqualTo("tick\n");
      server.unmount();
    }
  }

  @Test
  void writersFindALateSocketServerAndOutliveItsRestart() {
    Running liblog = liblog("steady").start();
    Running java = java("steady").start();

    for (String signal : List.of("TERM", "KILL", "TERM")) {
      awaitReport(liblog, "up=0");
      awaitReport(java, "up=false");
      Server server = host.logd().withSocketsIn("m").start();
      awaitReport(liblog, "up=1");
      awaitReport(java, "up=true");
      server.endBy(signal);
    }
  }
}
