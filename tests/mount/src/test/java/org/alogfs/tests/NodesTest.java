package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Readers;
import org.alogfs.tests.harness.Running;

/** The nodes as everyday commands see them. */
class NodesTest {
  private static String inMount(Mount mount, String script) {
    return mount.shell("cd $ALOGFS_DIR; " + script).run().succeeded();
  }

  @OnBothEngines
  void listingShowsEachLogWithItsSize(Engine engine) {
    try (Mount mount = Mount.on(engine, "--log", "crash", "--size", "radio=1m")) {
      assertThat(inMount(mount, "ls -A | xargs stat -c '%n %A %u:%g %s'; df -k --output=size ."))
          .isEqualToNormalizingWhitespace(
              """
              crash -rw-rw--w- 0:0 65536
              events -rw-rw--w- 0:0 262144
              main -rw-rw--w- 0:0 65536
              radio -rw-rw--w- 0:0 1048576
              system -rw-rw--w- 0:0 65536
              1K-blocks 1472
              """);
      assertThat(inMount(mount, "findmnt -no OPTIONS .")).contains("nosuid,nodev");
    }
  }

  @OnBothEngines
  void listingOfManyLongNamesIsWhole(Engine engine) {
    String[] options = new String[60];
    Arrays.setAll(options, n -> "--log=" + "x".repeat(62) + n);
    try (Mount mount = Mount.on(engine, (Object[]) options)) {
      assertThat(inMount(mount, "ls").lines()).hasSize(64).doesNotHaveDuplicates();
    }
  }

  @OnBothEngines
  void anyoneWritesButOnlyOwnerAndGroupRead(Engine engine) {
    try (Mount mount = Mount.on(engine, "--group", "5000")) {
      String script = "echo x > $1; test -w $1; if test -r $1; then logctl len $1; fi";
      assertThat(mount.shell(script, mount.node("main")).asUser(4242).run().succeeded()).isEmpty();
      assertThat(mount.shell(script, mount.node("main")).asUser(5000).run().succeeded())
          .isEqualTo("44\n");
      mount.command("logctl", "len", "main").asUser(4242).run().failedWith("Permission denied");
      assertThat(mount.command("logctl", "size", "main").asUser(4242).run().succeeded())
          .isEqualTo("65536\n");
    }
  }

  @OnBothEngines
  void onlyTheOwnerChangesModeAndOwner(Engine engine) {
    try (Mount mount = Mount.on(engine)) {
      mount.command("chmod", "666", mount.node("main")).asUser(4242).run().failedWith("permitted");
      inMount(mount, "chown 4242:77 main; touch -d @1000 main");
      mount.command("chmod", "640", mount.node("main")).asUser(4242).run().succeeded();
      assertThat(inMount(mount, "stat -c '%a %u:%g %Y' main")).isEqualTo("640 4242:77 1000\n");
      mount.shell("echo x > $ALOGFS_DIR/main").asUser(4243).run().failedWith("Permission denied");
    }
  }

  @OnBothEngines
  void theSetOfNodesIsFixedEvenWhileOneIsBeingRead(Engine engine) {
    try (Mount mount = Mount.on(engine);
        Running cat = Readers.blockedCat(mount)) {
      for (String change :
          List.of(
              "touch n", "mkdir n", "mkfifo n", "ln -s a n", "ln main n", "mv main n", "rm main")) {
        mount.shell(change).in(mount.dir()).run().failedWith("Operation not permitted");
      }
      assertThat(inMount(mount, "ls")).isEqualTo("events\nmain\nradio\nsystem\n");
      assertThat(cat.isAlive()).isTrue();
    }
  }

  @OnBothEngines
  void catShowsEntriesAndWaitsUntilInterrupted(Engine engine) {
    try (Mount mount = Mount.on(engine);
        Running cat = Readers.blockedCat(mount);
        // It tries sendfile first, which a size of zero after O_TRUNC would end at once.
        Running busybox = mount.command("busybox", "cat", mount.node("main")).start()) {
      inMount(mount, "echo second >> main");
      cat.awaitOutput("second");
      busybox.awaitOutput("second");
      cat.signal("INT");
      assertThat(cat.finish().status()).isEqualTo(130);
      assertThat(busybox.isAlive()).isTrue();
    }
  }

  @OnBothEngines
  void logctlSizesAndFlushes(Engine engine) {
    try (Mount mount = Mount.on(engine, "--size", "128K")) {
      String script =
          """
          printf abc > main; printf de > main
          for action in size len next version flush len; do logctl $action main; done
          logctl size ./radio
          """;
      assertThat(inMount(mount, script)).isEqualTo("131072\n45\n23\n1\n0\n131072\n");
      mount.shell("logctl size nothing").run().failedWith("No such file", "alogfs mount");
      mount.shell("logctl size /dev/null").run().failedWith("not a log");
      mount.shell("logctl grow main").run().failedWith("unknown action 'grow'", "Usage");
    }
  }

  @OnBothEngines
  void oddCallsDoWhatTheLimitsPageSays(Engine engine) {
    try (Mount mount = Mount.on(engine, "--abi", "2")) {
      assertThat(mount.command(Clients.build("clients/calls.c"), "odd").run().succeeded())
          .isEqualTo(
              """
              write_bad_pointer=EFAULT
              writev_bad_second_segment=3
              read_bad_pointer=EFAULT
              read_after_those=23
              read_zero=0
              readv_scatters=23
              fionread=%s
              ftruncate=0
              fsync=EINVAL
              mmap_shared=ENODEV
              set_version_from_mapped_node=EFAULT
              read_last=22
              """
                  .formatted(engine == Engine.DIRECT ? 65536 : 65536 - 54));
    }
  }

  /** The ring is the largest, so that the size starts at half of what 32 bits hold. */
  @OnBothEngines
  void appendingNeverMakesANodeTooLargeFor32BitPrograms(Engine engine) {
    try (Mount mount = Mount.on(engine, "--size", "main=1G");
        Running appender = mount.command(Clients.build("clients/append.c"), 1.1).start()) {
      assertThat(appender.finish(Duration.ofMinutes(4)).succeeded()).isEqualTo("small enough\n");
    }
  }
}
