package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.Test;

/** Runs the commands of docs/recipes.md as they stand there. */
class RecipesTest {
  private static final String SETTING =
      """
      export ANDROID_PRINTF_LOG=raw PATH=$PWD/bin:$PATH
      mkdir -p bin rom/{system,usr}/bin; cp $2 rom/system/bin/program; cp $2 rom/usr/bin/program
      cp $3 guest; cp $4 arm64; recipe=$1
      """;

  private static final String BOTH_DOORS = "/dev/log/main\nlogdw\n";

  /** The script finds the section's commands in $recipe. Words after it go to the program. */
  private static String cook(String heading, String script) throws IOException {
    String page = Files.readString(Tree.CHECKOUT.resolve("docs/recipes.md"));
    String opening = "## " + heading + "\n\n```sh\n";
    assertThat(page).contains(opening);
    int start = page.indexOf(opening) + opening.length();
    return Namespace.run(
            Engine.DIRECT,
            SETTING + script,
            page.substring(start, page.indexOf("\n```", start)),
            Guests.forCpu("armv7a"),
            Guests.forThisCpu(),
            Guests.forCpu("aarch64"))
        .succeeded();
  }

  @Test
  void qemuUser() throws IOException {
    String script =
        """
        $recipe /dev/log/main logdw 2>&1
        cp arm64 rom/system/bin/program; ${recipe/-arm-/-aarch64-} /dev/log/main logdw 2>&1
        """;
    assertThat(cook("qemu-user", script)).isEqualTo(BOTH_DOORS.repeat(2));
  }

  @Test
  void romDirectoryGivesLowPidsAndCoversTheRomsOwnDevLog() throws IOException {
    String script =
        """
        mkdir -p rom/dev/log; install -m 666 /dev/null rom/dev/log/main
        echo 30000 > /proc/sys/kernel/ns_last_pid
        export ANDROID_PRINTF_LOG=json
        { as_user $recipe /dev/log/main logdw; ${recipe/Ur/} /dev/log/main logdw; } 2>&1 |
          jq -r 'select(.pid < 1000 and .uid == 0).message'
        test ! -s rom/dev/log/main
        """;
    assertThat(cook("A ROM directory", script)).isEqualTo(BOTH_DOORS.repeat(2));
  }

  @Test
  void tizen() throws IOException {
    String nodes = "/dev/log_main /dev/log_radio /dev/log_system /dev/log_apps /dev/log/log_apps";
    assertThat(cook("Tizen", "as_user $recipe " + nodes + " 2>&1"))
        .isEqualToNormalizingWhitespace(nodes);
  }

  @Test
  void containerKeepsBothDoorsThroughARestartOfTheServer() throws IOException {
    // This docker has a /dev of its own, makes the binds, and drops every capability.
    String script =
        """
        mount -t tmpfs -o mode=755 run /run; mount --make-shared /run
        cat > bin/docker <<'END'
        #!/bin/bash -e
        test -n "$inside" || inside=1 exec unshare --mount --propagation slave $0 "${@:2}"
        mount -t tmpfs dev /dev
        while test $1 = -v; do
          IFS=: read from to option <<< $2; shift 2
          if test -d $from; then mkdir $to; else touch $to; fi
          mount --rbind --make-${option/ro/rprivate} $from $to
        done
        exec setpriv --bounding-set -all "${@:2}"
        END
        cat > bin/program <<'END'
        #!/bin/sh -e
        ./guest /dev/log/main logdw ?/dev/__properties__; touch first
        until test -e restarted; do sleep 0.01; done
        ./guest /dev/log/main logdw
        END
        chmod +x bin/*
        eval "$recipe" & await test -e first
        export ALOGFS_DIR=/run/android/log
        logcat -b main -d; alogfs unmount
        $(head -n 1 <<< $recipe); touch restarted; wait $!; logcat -b main -d
        """;
    assertThat(cook("A container, with the server on the host", script))
        .isEqualTo(BOTH_DOORS.repeat(2));
  }

  @Test
  void plainContainerHasNoFuseAndNoNamespaceAndKeepsItsDev() throws IOException {
    // This limit belongs to the user namespace, so the machine's own is not touched.
    String script =
        """
        rm /dev/fuse; cp guest bin/program; ls -A /dev > before
        unshare --user --map-root-user bash -ec '
          echo 0 > /proc/sys/user/max_user_namespaces
          setpriv --bounding-set -all $0 logdw ?/dev/__properties__ 2>&1
          setpriv --bounding-set -all ${0/--logcat/--root rom} 2>&1 | grep -o "needs a mount namespace"
          ' "$recipe"
        ls -A /dev | diff before -
        """;
    assertThat(cook("A plain container or a CI job", script))
        .isEqualTo("logdw\nneeds a mount namespace\n");
  }
}
