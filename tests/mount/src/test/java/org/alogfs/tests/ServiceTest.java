package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.Test;

/** The commands of the systemd unit and the Docker image, taken from their files. */
class ServiceTest {
  private static String run(String script, String file) {
    return Namespace.run(Engine.DIRECT, script, Tree.CHECKOUT.resolve(file), Guests.forThisCpu())
        .succeeded();
  }

  @Test
  void unitIsValidAndServesBothDoorsAcrossARestart() {
    String script =
        """
        cp $1 alogfs.service
        for place in /run /var/lib /usr/local/bin; do mount -t tmpfs -o mode=755 empty $place; done
        ln -s $(command -v alogfs) /usr/local/bin
        systemd-analyze verify --man=no ./alogfs.service 2>&1 | { ! grep alogfs; }
        setting() { sed -n "s/^$1=//p" alogfs.service; }
        start() { env $(setting Environment) sh -c "$(setting ExecStart)"; }
        mkdir container /run/$(setting RuntimeDirectory); mount -B /run/alogfs-socket container
        start; as_user alogfs run --attach /run/alogfs -- $2 /dev/log/main logdw
        kill $(<$(setting PIDFile)); await test ! -e /run/alogfs.pid
        start; logcat --dir container -b main -d -v raw
        """;
    assertThat(run(script, "mount-scripts/systemd/alogfs.service"))
        .isEqualTo("/dev/log/main\nlogdw\n");
  }

  @Test
  void imageServesBothDoorsIsHealthyAndLetsRunWork() {
    String script =
        """
        export ANDROID_PRINTF_LOG=raw
        $(sed -n 's/^CMD //p' $1 | jq -r '.[]') &
        await $(sed -n 's/^HEALTHCHECK.*CMD //p' $1 | jq -r '.[]') > /dev/null 2>&1
        $2 /dev/log/main logdw ?/dev/__properties__
        alogfs run --logcat -- log private 2>&1
        logcat -b main -d; kill $!; wait $!
        """;
    assertThat(run(script, "Dockerfile")).isEqualTo("private\n/dev/log/main\nlogdw\n");
  }
}
