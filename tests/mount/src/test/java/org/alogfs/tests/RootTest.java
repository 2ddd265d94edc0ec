package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.alogfs.tests.harness.Warning.IGNORED_PROPERTIES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Json;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** 'alogfs run --root', in the directory "rom". */
class RootTest {
  private static final String GUEST = "/system/bin/guest";

  @AutoClose private final Host host = new Host();

  @BeforeEach
  void makeRom() {
    host.run("mkdir", "-p", "rom/system/bin", "rom/system/etc", "rom/data");
    host.run("cp", Guests.forThisCpu(), "rom" + GUEST);
    host.run("chown", "-R", USER, "rom");
  }

  private Command runInRom(Object... arguments) {
    return host.alogfsRun("--root", "rom", arguments);
  }

  /** Returns what a run that succeeds has printed, which with --logcat is its entries. */
  private static List<String> shownBy(Command run) {
    return run.mergingErrors().lines();
  }

  static List<Named<Consumer<Host>>> shapes() {
    return List.of(
        named("with dev and proc", host -> host.run("mkdir", "rom/dev", "rom/proc")),
        named("with neither", host -> {}),
        named(
            "read-only, with dev",
            host -> {
              host.run("mkdir", "rom/dev");
              host.run("mount", "--bind", "-o", "ro", "rom", "rom");
            }),
        named(
            "read-only, with a node of its own",
            host -> {
              host.write("rom/dev/log/main", "");
              host.run("mkdir", "rom/proc");
              host.run("mount", "--bind", "-o", "ro", "rom", "rom");
            }),
        named(
            "with dev and proc as links that lead outside",
            host -> {
              host.run("ln", "-s", "/dev", "rom/dev");
              host.run("ln", "-s", "../home", "rom/proc");
            }),
        named(
            "behind a link, with a file for dev",
            host -> {
              host.write("rom/dev", "");
              host.run("mv", "rom", "real");
              host.run("ln", "-s", "real", "rom");
            }),
        named(
            "with a mount inside",
            host -> {
              host.run("mv", "rom/system", "system");
              host.run("mkdir", "rom/system");
              host.run("mount", "--bind", "system", "rom/system");
            }));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void bothDoorsAndProcAppearAndNothingIsLeft(Consumer<Host> shapeRom) {
    shapeRom.accept(host);
    host.run("mount", "--make-rshared", "/");
    String filesBefore = describeFiles();
    String mountsBefore = host.run("cat", "/proc/mounts");
    List<String> writes = List.of("/dev/log/main", "logdw", "/dev/log_radio");
    List<String> opens = List.of("?/proc/self/status", "?/dev/__properties__", "?/dev/null");

    assertThat(shownBy(runInRom("--logcat", "--", GUEST, writes, opens)))
        .as("root's entries")
        .isEqualTo(writes);
    assertThat(shownToUser("--", GUEST, writes, opens))
        .as("an ordinary user's entries")
        .isEqualTo(writes);

    assertThat(describeFiles()).as("the files").isEqualTo(filesBefore);
    assertThat(host.run("cat", "/proc/mounts")).as("the host's mounts").isEqualTo(mountsBefore);
  }

  private String describeFiles() {
    return host.run("find", "rom/", "home", "-printf", "%p %y %s %T@\n");
  }

  @Test
  void combinesWithTheOtherOptions() {
    host.mount("--mode", "666").withSockets().start();

    assertThat(shownToUser("--attach", "m", "--", GUEST, "/dev/log/main", "logdw"))
        .as("attached to a mount")
        .containsExactly("/dev/log/main", "logdw");
    assertThat(shownToUser("--attach", "s", "--", GUEST, "logdw"))
        .as("attached to sockets")
        .containsExactly("logdw");
    assertThat(shownToUser("--logd-only", "--", GUEST, "logdw"))
        .as("with --logd-only")
        .containsExactly("logdw");

    Command mapped =
        runAsUser("--map-root", "--", GUEST, "logdw").env("ANDROID_PRINTF_LOG", "json");
    assertThat(new Json(mapped.mergingErrors().output()).get(".uid"))
        .as("the uid with --map-root")
        .isEqualTo("0");

    List<String> filesInRom = List.of("--store", "rom/store", "--pid-file", "rom/pid");
    assertThat(shownToUser("--engine", Engine.JNR_FUSE, filesInRom, "--", GUEST, "/dev/log/main"))
        .as("with the server's files in the ROM")
        .containsExactly("/dev/log/main");
    assertThat(host.list("rom")).as("files left").containsExactly("data", "store", "system");
  }

  private List<String> shownToUser(Object... arguments) {
    return IGNORED_PROPERTIES.skipIn(shownBy(runAsUser(arguments)));
  }

  private Command runAsUser(Object... arguments) {
    return host.alogfsRun("--root=rom", "--logcat", arguments).asUser(USER);
  }

  @Test
  void whatTheCommandWritesIsKeptOrRefused() {
    create("/data/kept").succeeded();
    assertThat(create("/first").status())
        .as("the guest's status, for a file at the top of a ROM without dev and proc")
        .isEqualTo(1);
    host.run("mkdir", "rom/dev", "rom/proc");
    create("/second").succeeded();

    assertThat(host.command("find", "rom", "-type", "f", "-empty").lines())
        .as("the files created")
        .containsExactlyInAnyOrder("rom/data/kept", "rom/second");
  }

  private Result create(String file) {
    return runInRom("--", GUEST, "+" + file).asUser(USER).run();
  }

  @Quick
  @Test
  void commandIsTheRootsOwnOrElseAStaticOneOfTheHosts() {
    host.run("cp", "/bin/false", "guest");
    host.run("cp", Guests.forThisCpu(), "outside");
    String path =
        String.join(
            ":", "" + host.path(""), "/system/bin", "" + Tree.bin(""), System.getenv("PATH"));

    assertRunsInRom("guest", path, 0);
    assertRunsInRom("outside", path, USER);
    assertRunsInRom("./outside", path, 0);
  }

  private void assertRunsInRom(String guest, String path, int uid) {
    Result result = runInRom("--", guest, "?" + GUEST).env("PATH", path).asUser(uid).run();
    assertThat(result.status())
        .as("%s opening a file of the ROM%n%s", guest, result.err())
        .isZero();
  }

  @Test
  void hostsOwnRootWillDoAndTheCommandStartsAtItsTop() {
    Command run = host.alogfsRun("--root", "/", "--", Scripts.path("log-working-directory"));

    assertThat(run.in(host.path("home")).lines()).containsExactly("PWD: /", "directory: /");
  }

  @Test
  void eventsAreNamedByTheRootsTagsWhoseLinksStayInside() {
    host.write("rom/etc/tags", "42 answer (value|1)\n");
    host.run("ln", "-s", "../../../../etc/tags", "rom/data/tags");
    host.run("ln", "-s", "/data/tags", "rom/system/etc/event-log-tags");

    assertThat(showEvent()).as("with its own server").containsExactly("I/answer  : 7");
    host.mount().start();
    assertThat(showEvent("--attach", "m")).as("attached").containsExactly("I/answer  : 7");

    Command ask =
        runInRom("--", Clients.build("clients/logd.c", "-static"), "ask", "getEventTag id=42");
    assertThat(ask.env("SOCKETS", "/dev/socket").lines())
        .as("logd's reply, after the line with its length")
        .element(1)
        .asString()
        .isEqualToNormalizingWhitespace("42 answer (value|1)");
  }

  private List<String> showEvent(Object... options) {
    return shownBy(
        runInRom(options, "--logcat", "--", GUEST, "event").env("ANDROID_PRINTF_LOG", "tag"));
  }

  @Test
  void rootThatIsNoDirectoryIsExplained() {
    host.write("file", "");

    assertFails(
        host.alogfsRun("--root", "none", "--", "true"),
        125,
        "cannot use none as the root",
        "No such file");
    assertFails(host.alogfsRun("--root", "file", "--", "true"), 125, "Not a directory");
    assertFails(host.alogfsRun("--root", "", "--", "true"), 125, "variable unset");
  }

  @Test
  void commandThatCannotRunThereIsExplained() throws IOException {
    int machineField = 18;
    byte[] foreign = Files.readAllBytes(Guests.forThisCpu());
    Arrays.fill(foreign, machineField, machineField + 2, (byte) 0xff);
    host.run("install", Files.write(host.path("foreign"), foreign), "rom/foreign");
    host.run("cp", "/bin/true", "rom/dynamic");

    assertFails(runInRom("--", "true"), 127, "inside --root", "static");
    assertFails(runInRom("--", "/dynamic"), 127, "loader", "missing from --root");
    assertFails(runInRom("--", "/foreign"), 126, "another CPU", "qemu-arm-static");
  }

  @Test
  void plainChrootIsPointedToTheOption() {
    assertFails(
        host.alogfsRun("--logcat", "--", "chroot", "rom", GUEST, "logdw"), 1, "alogfs run --root");
  }

  private static void assertFails(Command run, int status, String... phrases) {
    Result result = run.run();
    result.failedWith(phrases);
    assertThat(result.status()).as("the status of " + result.command()).isEqualTo(status);
  }
}
