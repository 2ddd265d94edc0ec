package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.StartsFirst;
import org.junit.jupiter.api.AutoClose;

/** The nodes as everyday commands see them. */
@StartsFirst
class NodesTest {
  @AutoClose private final Host host = new Host();

  private static Command inMount(Client client, Object... words) {
    return client.command(words).in(client.dir());
  }

  private static String stat(Server server, String format, String node) {
    return server.run("stat", "--printf", format, server.node(node));
  }

  private static long logctl(Client client, String action, String log) {
    return Long.parseLong(inMount(client, "logctl", action, log).output().strip());
  }

  @Quick
  @OnBothEngines
  void listingShowsEachLogWithItsSize(Engine engine) {
    Server server = host.mount("--log", "crash", "--size", "radio=1m").on(engine).start();

    List<String> names = inMount(server, "ls", "-A").lines();

    assertThat(inMount(server, "stat", "-c", "%n %A %u:%g %s", names).lines())
        .as("each node's name, mode, owner and size")
        .containsExactly(
            "crash -rw-rw--w- 0:0 65536",
            "events -rw-rw--w- 0:0 262144",
            "main -rw-rw--w- 0:0 65536",
            "radio -rw-rw--w- 0:0 1048576",
            "system -rw-rw--w- 0:0 65536");
    assertThat(inMount(server, "df", "-k", "--output=size", ".").output())
        .as("the size of the file system")
        .isEqualToNormalizingWhitespace("1K-blocks 1472");
    assertThat(inMount(server, "findmnt", "-no", "OPTIONS", ".").output()).contains("nosuid,nodev");
  }

  @OnBothEngines
  void listingOfManyLongNamesIsWhole(Engine engine) {
    List<String> logs =
        IntStream.range(0, 60).mapToObj(n -> "--log=" + "x".repeat(62) + n).toList();
    Server server = host.mount(logs).on(engine).start();

    assertThat(inMount(server, "ls").lines()).hasSize(64).doesNotHaveDuplicates();
  }

  @OnBothEngines
  void anyoneWritesButOnlyOwnerAndGroupRead(Engine engine) {
    Server server = host.mount("--group", 5000).on(engine).start();
    Client stranger = server.asUser(USER);
    Client member = server.asUser(5000);

    for (Client writer : List.of(stranger, member)) {
      inMount(writer, "tee", "main").input("x\n").output();
      inMount(writer, "test", "-w", "main").output();
    }

    inMount(member, "test", "-r", "main").output();
    assertThat(logctl(member, "len", "main")).as("the bytes of two entries").isEqualTo(44);
    inMount(stranger, "test", "!", "-r", "main").output();
    stranger.command("logctl", "len", "main").run().failedWith("Permission denied");
    assertThat(logctl(stranger, "size", "main")).as("the size, for a stranger").isEqualTo(65536);
  }

  @OnBothEngines
  void onlyTheOwnerChangesModeAndOwner(Engine engine) {
    Server server = host.mount().on(engine).start();
    Client user = server.asUser(USER);
    inMount(user, "chmod", "666", "main").run().failedWith("permitted");

    inMount(server, "chown", USER + ":77", "main").output();
    inMount(server, "touch", "-d", "@1000", "main").output();
    inMount(user, "chmod", "640", "main").output();

    assertThat(stat(server, "%a", "main")).as("the mode").isEqualTo("640");
    assertThat(stat(server, "%u:%g", "main")).as("the owner").isEqualTo(USER + ":77");
    assertThat(stat(server, "%Y", "main")).as("the time of modification").isEqualTo("1000");
    Client other = server.asUser(USER + 1);
    inMount(other, "tee", "main").input("x\n").run().failedWith("Permission denied");
  }

  @OnBothEngines
  void theSetOfNodesIsFixedEvenWhileOneIsBeingRead(Engine engine) {
    Server server = host.mount().on(engine).start();
    Running cat = server.startBlockedCat();

    for (String change :
        List.of(
            "touch n", "mkdir n", "mkfifo n", "ln -s a n", "ln main n", "mv main n", "rm main")) {
      inMount(server, List.of(change.split(" "))).run().failedWith("Operation not permitted");
    }

    assertThat(inMount(server, "ls").lines()).containsExactly("events", "main", "radio", "system");
    assertThat(cat.isAlive()).as("cat still waits").isTrue();
  }

  @OnBothEngines
  void catShowsEntriesAndWaitsUntilInterrupted(Engine engine) {
    Server server = host.mount().on(engine).start();
    Running cat = server.startBlockedCat();
    // It tries sendfile first, which a size of zero after O_TRUNC would end at once.
    Running busybox = server.command("busybox", "cat", server.node("main")).start();

    inMount(server, "tee", "--append", "main").input("second\n").output();
    cat.awaitOutput("second");
    busybox.awaitOutput("second");
    cat.signal("INT");

    assertThat(cat.finish().status()).as("cat's status after SIGINT").isEqualTo(128 + 2);
    assertThat(busybox.isAlive()).as("busybox still waits").isTrue();
  }

  @OnBothEngines
  void logctlSizesAndFlushes(Engine engine) {
    Server server = host.mount("--size", "128K").on(engine).start();
    server.write("main", "abc");
    server.write("main", "de");

    assertThat(logctl(server, "size", "main")).as("the size").isEqualTo(131072);
    assertThat(logctl(server, "len", "main")).as("the bytes of both entries").isEqualTo(45);
    assertThat(logctl(server, "next", "main")).as("the bytes of the first").isEqualTo(23);
    assertThat(logctl(server, "version", "main")).as("the version").isEqualTo(1);
    assertThat(server.run("logctl", "flush", "main")).as("the output of flush").isEmpty();
    assertThat(logctl(server, "len", "main")).as("the bytes after a flush").isZero();
    assertThat(logctl(server, "size", "./radio")).as("the size, by a path").isEqualTo(131072);

    server.command("logctl", "size", "nothing").run().failedWith("No such file", "alogfs mount");
    server.command("logctl", "size", "/dev/null").run().failedWith("not a log");
    server.command("logctl", "grow", "main").run().failedWith("unknown action 'grow'", "Usage");
  }

  @OnBothEngines
  void oddCallsDoWhatTheLimitsPageSays(Engine engine) {
    Server server = host.mount("--abi", 2).on(engine).start();

    assertThat(server.command(Clients.build("clients/calls.c"), "odd").lines())
        .containsExactly(
            "write_bad_pointer=EFAULT",
            "writev_bad_second_segment=3",
            "read_bad_pointer=EFAULT",
            "read_after_those=23",
            "read_zero=0",
            "readv_scatters=23",
            "fionread=" + (engine == Engine.DIRECT ? 65536 : 65536 - 54),
            "ftruncate=0",
            "fsync=EINVAL",
            "mmap_shared=ENODEV",
            "set_version_from_mapped_node=EFAULT",
            "read_last=22");
  }

  /** The ring is the largest, so that the size starts at half of what 32 bits hold. */
  @OnBothEngines
  void appendingNeverMakesANodeTooLargeFor32BitPrograms(Engine engine) {
    Server server = host.mount("--size", "main=1G").on(engine).start();
    double gibibytes = 1.1;

    Running appender = server.command(Clients.build("clients/append.c"), gibibytes).start();

    assertThat(appender.finish(Duration.ofMinutes(4)).succeeded()).isEqualTo("small enough\n");
  }
}
