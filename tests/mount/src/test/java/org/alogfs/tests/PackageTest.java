package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.time.Duration;
import java.util.regex.Pattern;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scratch;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackageTest {
  private static final Scratch PACKAGES = new Scratch();

  @BeforeAll
  static void buildPackages() {
    Command.of(Tree.CHECKOUT.resolve("mount-scripts/package"), "--no-build", PACKAGES.path())
        .run()
        .succeeded();
  }

  @AfterAll
  static void deletePackages() {
    PACKAGES.close();
  }

  private static Result run(String script) {
    return Command.shell(script).in(PACKAGES.path()).run();
  }

  /** With every JDK from 17 on that this machine has, none of which may print a warning. */
  @ParameterizedTest
  @CsvSource({"tar -xf *.tar.gz --strip-components 1 -C, bin", "dpkg-deb -x *.deb, usr/bin"})
  void runsTheMainJobFromAPathWithASpace(String unpack, String bin) {
    String script =
        """
        place=$(mktemp -d "$PWD/a place.XXX"); %s "$place"
        export PATH=$place/%s:/usr/bin:/bin ANDROID_PRINTF_LOG=raw
        for home in $(readlink -f $JAVA_HOME /usr/lib/jvm/* | sort -u); do
          grep -qsE '^JAVA_VERSION="(1[7-9]|[2-9][0-9])' $home/release || continue
          for engine in direct jnr-fuse; do
            JAVA_HOME=$home alogfs run --engine $engine --logcat -- sh -c 'log hi; logcat -b main -d'
          done
        done 2>&1 | uniq
        """;
    assertThat(run(script.formatted(unpack, bin)).succeeded()).isEqualTo("hi\n");
  }

  @Test
  void lintianHasNoErrorOrWarningForTheDeb() {
    Command lintian = Command.shell("lintian --fail-on error,warning *.deb").in(PACKAGES.path());
    try (Running running = lintian.start()) {
      assertThat(running.finish(Duration.ofMinutes(5)).succeeded()).isEmpty();
    }
  }

  @Test
  void debInstallsAndUpgradesAndAPurgeLeavesOnlyTheStore() {
    String script =
        """
        mkdir -p host/var/lib/{dpkg,alogfs}; touch host/var/lib/dpkg/status host/var/lib/alogfs/main.ring
        manage() {
          dpkg --root $PWD/host --log /dev/null --force-script-chrootless --force-depends "$@" > /dev/null
        }
        manage --install *.deb; manage --install *.deb
        ls host/usr/lib/alogfs/lib/cache | wc -l; find host -path '*/etc/*.wants/*'
        zcat host/usr/share/doc/alogfs/changelog.gz | grep -c '^alogfs ('
        systemctl --quiet --root host enable alogfs; test -L host/etc/systemd/system/*.wants/alogfs.service
        manage --purge alogfs
        find host ! -type d ! -path '*/dpkg/*'
        """;
    assertThat(run(script).succeeded()).isEqualTo("2\n1\nhost/var/lib/alogfs/main.ring\n");
  }

  @Test
  void debKeepsClearOfAndroidsPackagesAndEnablesNothing() {
    assertThat(run("dpkg-deb --fsys-tarfile *.deb | tar -t | grep -v /$").succeeded().lines())
        .contains(
            "./usr/bin/logcat",
            "./usr/share/man/man1/alogfs.1.gz",
            "./usr/share/bash-completion/completions/logcat",
            "./lib/systemd/system/alogfs.service")
        .allMatch(
            path -> path.matches(".*alogfs.*|.*/(bin|man1|completions)/log(cat|ctl)?(.1.gz)?"))
        .noneMatch(path -> path.contains(".wants/") || path.endsWith(".jsa"));
    assertThat(run("dpkg-deb --info *.deb postinst").succeeded())
        .doesNotContain(" enable ", " start ");
  }

  @ParameterizedTest
  @CsvSource({
    "alogfs, mount",
    "alogfs, run",
    "alogfs, logd",
    "alogfs, setprop",
    "alogfs, status",
    "logcat, ''",
    "log, ''"
  })
  void manPageAndCompletionKnowEveryLongOption(String command, String subcommand) throws Exception {
    String help = run(command + " " + subcommand + " --help").succeeded();
    Result manual =
        Command.of("groff", "-ww", "-man", "-Tascii", "-P-cbou", "-rLL=500n")
            .input(Files.readAllBytes(Tree.BUILT.resolve("share/man/man1/" + command + ".1")))
            .run();
    assertThat(manual.err()).isEmpty();
    String offered =
        Command.shell(
                """
                source share/bash-completion/completions/$1
                COMP_WORDS=($1 $2 -) COMP_CWORD=$(($# - (${#2} == 0)))
                _alogfs_$1 $1 - "$2"; echo "${COMPREPLY[*]}"
                """,
                command,
                subcommand)
            .in(Tree.BUILT)
            .run()
            .succeeded();
    assertThat(offered).contains("--help");
    Pattern.compile("--[a-z][a-z-]+")
        .matcher(help)
        .results()
        .forEach(
            option -> {
              assertThat(manual.out()).contains(option.group());
              assertThat(offered).contains(option.group());
            });
  }
}
