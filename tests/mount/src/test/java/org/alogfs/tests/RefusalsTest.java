package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Result;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way that mounting can fail has a message with the cause and the remedy. */
class RefusalsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          rm /dev/fuse; alogfs mount m                      => No such file => modprobe fuse
          chmod 600 /dev/fuse; as_user alogfs mount home/m  => Permission denied => chmod 666 /dev/fuse
          as_user alogfs mount                              => cannot create /dev/log => directory of your own
          mkdir m; as_user alogfs mount m                   => cannot mount => directory of your own
          as_user env PATH=/none $(which alogfs) mount home/m => fusermount3 => apt install fuse3
          setpriv --bounding-set -sys_admin alogfs mount m  => not permitted => --cap-add SYS_ADMIN
          mkdir -p m/file; alogfs mount m                   => is not empty => empty directory
          touch m; alogfs mount m                           => is not a directory => empty directory
          ln -s loop loop; alogfs mount loop                => is a link => mount elsewhere
          ln -s /run/none/dev-log /dev/log; alogfs mount    => syslog => alogfs run
          alogfs mount m; alogfs mount m                    => already mounted => alogfs unmount
          mkdir m; mount -t tmpfs t m; alogfs mount m       => already mounted (tmpfs) => inside it
          alogfs mount m; as_user alogfs unmount m          => another user => root
          mkdir m; mount -t tmpfs t m; alogfs unmount m     => not of alogfs => umount
          JAVA_HOME= PATH=/none $(which alogfs) mount m     => no java => default-jre-headless
          JAVA_HOME=/none alogfs mount m                    => JAVA_HOME => Java 17
          alogfs mount m --pid-file none/pid                => pid file => may write
          alogfs mount m --store m/store                    => would hide => elsewhere
          alogfs mount m --size 100K                        => power of two => 64K and 128K
          alogfs mount m --mode 999                         => --mode => 0662
          alogfs mount m --group no-such-group              => no group => groupadd
          as_user alogfs run --group 4 -- true              => user namespace => Drop --group
          alogfs unmount ''                                 => is empty => variable
          alogfs mount $'caf\\xe9'                           => not UTF-8 => another
          mkdir d; cd d; rmdir ../d; alogfs status          => has been removed => Change to another
          alogfs mount m --abi 3                            => --abi => 1 or 2
          alogfs mount m --engine steam                     => steam => direct or jnr-fuse
          alogfs mount m --salvage                          => --salvage => --store
          alogfs mount m --colour                           => --colour => --help
          """)
  void namesCauseAndRemedy(String script, String cause, String remedy) {
    Namespace.run(Engine.DIRECT, script).failedWith(cause, remedy);
  }

  @OnBothEngines
  void syslogsSocketIsNeitherReplacedNorCovered(Engine engine) {
    String script =
        """
        ln -s /dev/log link
        $1 bash -c "alogfs mount --engine $engine; alogfs mount link; busybox logger still here"
        """;
    Result result = Namespace.run(engine, script, Clients.build("clients/syslog.c"));
    assertThat(result.succeeded()).contains("still here");
    assertThat(result.err())
        .contains("/dev/log is a socket", "link is a link to a socket", "alogfs run", "ALOGFS_DIR");
  }

  @OnBothEngines
  void onlyJnrFuseNeedsLibfuse(Engine engine) {
    String script =
        """
        mount --bind /dev/null $(readlink -f $(/sbin/ldconfig -p | awk '$1 == "libfuse.so.2" { print $NF }'))
        alogfs mount --engine $engine m || { ls m; exit 1; }
        alogfs unmount m
        """;
    Result result = Namespace.run(engine, script);
    if (engine == Engine.DIRECT) {
      result.succeeded();
    } else {
      result.failedWith("apt install libfuse2", "--engine direct", "cannot access 'm'");
    }
  }
}
