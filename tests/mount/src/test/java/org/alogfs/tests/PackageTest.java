package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.PATH;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Io;
import org.alogfs.tests.harness.Packages;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The tarball and the .deb that mount-scripts/package makes. */
class PackageTest {
  private static final Pattern JAVA_17_OR_LATER =
      Pattern.compile("(?m)^JAVA_VERSION=\"(1[7-9]|[2-9][0-9])");

  @AutoClose private final Host host = new Host();

  @Test
  void tarballRunsTheMainJobFromAPathWithASpace() {
    host.run("mkdir", "a place");
    host.run("tar", "-xf", Packages.tarball(), "--strip-components", 1, "-C", "a place");

    assertRunsTheMainJob(host.path("a place/bin"));
  }

  @Test
  void debRunsTheMainJobFromAPathWithASpace() {
    host.run("dpkg-deb", "--extract", Packages.deb(), "a place");

    assertRunsTheMainJob(host.path("a place/usr/bin"));
  }

  /** With every JDK from 17 on that this machine has, none of which may print a warning. */
  private void assertRunsTheMainJob(Path bin) {
    List<String> job = List.of("sh", "-c", "log hi; logcat -b main -d");
    for (Path jdk : installedJdks()) {
      for (Engine engine : Engine.values()) {
        Result result =
            host.command("alogfs", "run", "--engine", engine, "--logcat", "--", job)
                .env("PATH", bin + ":/usr/bin:/bin")
                .env("JAVA_HOME", jdk)
                .env("ANDROID_PRINTF_LOG", "raw")
                .run();
        assertThat(result.succeeded())
            .as("logcat's output, on %s and %s", jdk, engine)
            .isEqualTo("hi\n");
        assertThat(result.err()).as("standard error, on %s and %s", jdk, engine).isEqualTo("hi\n");
      }
    }
  }

  private List<Path> installedJdks() {
    Path directory = Path.of("/usr/lib/jvm");
    List<String> names = Files.isDirectory(directory) ? host.list("/usr/lib/jvm") : List.of();
    List<Path> jdks =
        Stream.concat(
                Stream.of(Path.of(System.getProperty("java.home"))),
                names.stream().map(directory::resolve))
            .filter(PackageTest::isJava17OrLater)
            .map(home -> Io.get(home::toRealPath))
            .distinct()
            .toList();
    assertThat(jdks).as("the JDKs from 17 on").isNotEmpty();
    return jdks;
  }

  private static boolean isJava17OrLater(Path home) {
    Path release = home.resolve("release");
    return Files.exists(release)
        && JAVA_17_OR_LATER.matcher(Io.get(() -> Files.readString(release))).find();
  }

  @Test
  void lintianHasNoErrorOrWarningForTheDeb() {
    try (Running lintian =
        Command.of("lintian", "--fail-on", "error,warning", Packages.deb()).start()) {
      assertThat(lintian.finish(Duration.ofMinutes(5)).succeeded())
          .as("lintian's remarks")
          .isEmpty();
    }
  }

  @Test
  void debInstallsAndUpgradesAndAPurgeLeavesOnlyTheStore() {
    host.write("root/var/lib/dpkg/status", "");
    host.write("root/var/lib/alogfs/main.ring", "");

    dpkg("--install", Packages.deb());
    dpkg("--install", Packages.deb());

    assertThat(host.list("root/usr/lib/alogfs/lib/cache"))
        .filteredOn(name -> name.endsWith(".jsa"))
        .as("the class archives")
        .hasSize(2);
    assertThat(enabledUnits()).as("units enabled by installing").isEmpty();
    assertThat(host.command("zcat", "root/usr/share/doc/alogfs/changelog.gz").lines())
        .filteredOn(line -> line.startsWith("alogfs ("))
        .as("releases in the changelog")
        .hasSize(1);

    host.run("systemctl", "--quiet", "--root", "root", "enable", "alogfs");
    assertThat(enabledUnits())
        .as("units enabled by systemctl")
        .singleElement(PATH)
        .isSymbolicLink()
        .hasFileName("alogfs.service");

    dpkg("--purge", "alogfs");
    assertThat(host.command("find", "root", "!", "-type", "d", "!", "-path", "*/dpkg/*").lines())
        .as("files left by a purge")
        .containsExactly("root/var/lib/alogfs/main.ring");
  }

  /** Manages the packages of the directory "root". */
  private void dpkg(Object... action) {
    List<String> forces = List.of("--force-script-chrootless", "--force-depends");
    host.run("dpkg", "--root", host.path("root"), "--log", "/dev/null", forces, action);
  }

  private List<Path> enabledUnits() {
    return host.command("find", "root", "-path", "*/etc/*.wants/*").lines().stream()
        .map(host::path)
        .toList();
  }

  @Quick
  @Test
  void debKeepsClearOfAndroidsPackagesAndEnablesNothing() {
    host.run("dpkg-deb", "--extract", Packages.deb(), "root");

    assertThat(host.command("find", "root", "!", "-type", "d", "-printf", "/%P\n").lines())
        .contains(
            "/usr/bin/logcat",
            "/usr/share/man/man1/alogfs.1.gz",
            "/usr/share/bash-completion/completions/logcat",
            "/lib/systemd/system/alogfs.service")
        .allMatch(
            path -> path.matches(".*alogfs.*|.*/(bin|man1|completions)/log(cat|ctl)?(.1.gz)?"),
            "named for alogfs or one of its commands")
        .noneMatch(path -> path.contains(".wants/"))
        .noneMatch(path -> path.endsWith(".jsa"));
    assertThat(host.run("dpkg-deb", "--info", Packages.deb(), "postinst"))
        .as("the script that follows an install")
        .doesNotContain(" enable ", " start ");
  }
}
