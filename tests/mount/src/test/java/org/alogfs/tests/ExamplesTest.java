package org.alogfs.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Content;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Entry;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.JavaClients;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Page;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * The examples in docs/libraries.md, built outside the checkout with the commands printed there.
 */
class ExamplesTest {
  private static final Page PAGE = Page.of("libraries.md");

  @AutoClose private final Host host = new Host();

  /** CMakeTest and MavenTest run those of the other sections. */
  private static String commandsOnThePage() {
    return Stream.of("C and C++", "Java", "SLF4J")
        .map(heading -> PAGE.section(heading).code("sh"))
        .collect(joining());
  }

  @Quick
  @Test
  void pageShowsEachExampleAsItIs() throws IOException {
    try (Stream<Path> files = Files.list(Tree.CHECKOUT.resolve("examples"))) {
      for (Path example : files.toList()) {
        assertThat(PAGE.text()).as("the page, for " + example).contains(Files.readString(example));
      }
    }
  }

  @OnBothEngines
  void eachLogsToTheRightLogWithItsOwnIds(Engine engine) {
    Server server = host.mount().on(engine).start();
    host.run("cp", "-rT", Tree.BUILT.resolve("share/doc/alogfs/examples"), ".");
    host.run("ln", "-s", Tree.BUILT, "a tree");

    server
        .command("bash", "-euo", "pipefail", host.write("commands", commandsOnThePage()))
        .env("ALOGFS", host.path("a tree"))
        .env("PATH", JavaClients.JAVA.getParent() + ":" + System.getenv("PATH"))
        .env("JDK_JAVA_OPTIONS", String.join(" ", JavaClients.JVM_OPTIONS))
        .output();

    List<Entry> all = server.allEntries();
    assertThat(all)
        .extracting(
            entry -> Content.of(entry).line().replace("process " + entry.pid(), "process PID"))
        .containsExactly(
            "main I/HelloC: hello from process PID",
            "system W/HelloC: this one goes to the system log",
            "events I/[42]: 7",
            "main D/HelloCpp: hello from a C++ thread",
            "main I/HelloJava: hello from process PID",
            "system W/HelloJava: this one goes to the system log",
            "events I/[42]: [answer,7]",
            "main W/HelloSlf4j: hello from SLF4J");
    assertThat(all.subList(0, 3))
        .as("C's entries")
        .allMatch(ExamplesTest::isFromFirstThread, "tid = pid");
    assertThat(all.subList(3, 8))
        .as("the entries of the C++ thread and of Java")
        .noneMatch(ExamplesTest::isFromFirstThread);
  }

  private static boolean isFromFirstThread(Entry entry) {
    return entry.tid() == entry.pid();
  }
}
