package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.JavaClients;
import org.alogfs.tests.harness.Page;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.StartsFirst;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Another project depends on our libraries, by the command and coordinates in the manual. */
@StartsFirst
class MavenTest {
  private static final Page MANUAL = Page.of("libraries.md").section("Maven and Gradle");

  /** Surefire sets the property. */
  private static final String USERS_REPOSITORY =
      System.getProperty("localRepository", System.getProperty("user.home") + "/.m2/repository");

  @AutoClose private final Host host = new Host();

  @Test
  void outsideProjectBuildsAndLogsAndHasSourcesAndJavadoc() throws IOException {
    coverUsersRepository();
    copyCheckout();
    writeOutsideProject();

    maven("checkout", Command.words(MANUAL.code("sh")));
    maven("outside", List.of("mvn", "compiler:compile", "dependency:copy-dependencies"));

    // Writing to sockets takes jffi's native jar, the dependency that is easiest to lose.
    Server server = host.logd().start();
    String classPath = "outside/target/classes:outside/target/dependency/*";
    for (String main : List.of("Hello", "HelloSlf4j")) {
      server.run(JavaClients.JAVA, JavaClients.JVM_OPTIONS, "-cp", classPath, main);
    }
    assertThat(server.messages("system")).containsExactly("this one goes to the system log");
    assertThat(server.messages("main")).hasSize(2).endsWith("hello from SLF4J");

    String version = server.run("alogfs", "--version").strip().replace("alogfs ", "");
    assertThat(MANUAL.code("kotlin"))
        .as("Gradle's coordinates")
        .contains("org.alogfs:alogfs-android-api:" + version, "org.alogfs:alogfs-slf4j:" + version);
    assertHasSourcesAndJavadoc("android-api", version, "android/util/Log");
    assertHasSourcesAndJavadoc("slf4j", version, "org/alogfs/slf4j/AlogfsServiceProvider");
    assertHasSourcesAndJavadoc("client", version, "org/alogfs/client/LogWriter");
    assertHasSourcesAndJavadoc("driver-core", version, "org/alogfs/driver/LogBuffer");
  }

  /**
   * Maven keeps its settings, mirrors included, and the plugins that it has fetched. Whatever it
   * writes or fetches now goes to the upper layer, which ends with the host.
   */
  private void coverUsersRepository() {
    host.run("mkdir", "repository", "upper", "work");
    String layers = "lowerdir=" + USERS_REPOSITORY + ",upperdir=upper,workdir=work";
    host.run("mount", "-t", "overlay", "-o", layers, "overlay", "repository");
    // An earlier install must not stand in for this one.
    host.run("rm", "-rf", "repository/org/alogfs");
  }

  /** The Maven that runs these tests is using the checkout's own target directories. */
  private void copyCheckout() {
    host.run("mkdir", "checkout");
    List<String> leftOut = List.of("--exclude=target", "--exclude=.git");
    host.run("tar", "-cf", "checkout.tar", leftOut, "-C", Tree.CHECKOUT, ".");
    host.run("tar", "-xf", "checkout.tar", "-C", "checkout");
  }

  private void writeOutsideProject() throws IOException {
    String pom = Files.readString(Tree.CHECKOUT.resolve("tests/clients/maven/pom.xml"));
    host.write("outside/pom.xml", pom.replace("@DEPENDENCIES@", MANUAL.code("xml")));
    for (String source : List.of("Hello.java", "HelloSlf4j.java")) {
      Path example = Tree.CHECKOUT.resolve("examples").resolve(source);
      host.write("outside/src/main/java/" + source, Files.readString(example));
    }
  }

  private void maven(String project, List<String> command) {
    String usersOptions = System.getenv().getOrDefault("MAVEN_OPTS", "");
    host.command(
            command, "--batch-mode", "--quiet", "-Dmaven.repo.local=" + host.path("repository"))
        .env("MAVEN_OPTS", usersOptions + " " + String.join(" ", JavaClients.JVM_OPTIONS))
        .in(host.path(project))
        .start()
        .finish(Duration.ofMinutes(4))
        .succeeded();
  }

  private void assertHasSourcesAndJavadoc(String module, String version, String type)
      throws IOException {
    String stem =
        "repository/org/alogfs/alogfs-%1$s/%2$s/alogfs-%1$s-%2$s".formatted(module, version);
    assertThat(namesIn(stem + "-sources.jar")).as(module + "'s sources").contains(type + ".java");
    assertThat(namesIn(stem + "-javadoc.jar"))
        .as(module + "'s Javadoc")
        .contains(type + ".html")
        .noneMatch(name -> name.contains("/internal/"));
  }

  private List<String> namesIn(String jar) throws IOException {
    try (ZipFile zip = new ZipFile(host.path(jar).toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
