package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.alogfs.tests.harness.Warning.IGNORED_PROPERTIES;
import static org.alogfs.tests.harness.Warning.SHORT_QUEUE;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Dump;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Io;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Runs the commands of docs/recipes.md as they stand there. */
class RecipesTest {
  /** The guest's arguments, and also the messages that it then logs. */
  private static final List<String> BOTH_DOORS = List.of("/dev/log/main", "logdw");

  @AutoClose private final Host host = new Host();

  /** Returns the block of commands that opens a section. */
  private static String recipe(String heading) {
    String page = Io.get(() -> Files.readString(Tree.CHECKOUT.resolve("docs/recipes.md")));
    String opening = "## " + heading + "\n\n```sh\n";
    assertThat(page).contains(opening);
    int start = page.indexOf(opening) + opening.length();
    return page.substring(start, page.indexOf("\n```", start));
  }

  /** Returns a recipe of one line, with more arguments for its program. It shows bare messages. */
  private Command cook(String recipe, Object... arguments) {
    return command(recipe.split(" +"), arguments).env("ANDROID_PRINTF_LOG", "raw").mergingErrors();
  }

  /** Returns a command that finds the programs in "bin". */
  private Command command(Object... words) {
    String path = host.path("bin") + ":" + Tree.bin("") + ":" + System.getenv("PATH");
    return host.command(words).env("PATH", path);
  }

  private void install(Path program, String place) {
    host.run("install", "-D", program, place);
  }

  @Test
  void qemuWithOptions() {
    new Dump(host, "rom")
        .withRuntime("system", "armv7a")
        .copy("system/bin/program", Guests.dynamicFor("armv7a"));

    Command run = cook(recipe("qemu with options of your own"), BOTH_DOORS).asUser(USER);

    assertThat(run.lines()).isEqualTo(BOTH_DOORS);
  }

  @Test
  void chrootHasBothDoorsAndAProc() {
    String recipe = recipe("A chroot that outlasts one command");
    install(Guests.forThisCpu(), "rom/system/bin/program");

    command("sh", "-ec", recipe + " /dev/log/main logdw ?/proc/self/exe").output();

    assertThat(host.clientOf("rom/dev/log", "rom/dev/socket").messages("main"))
        .isEqualTo(BOTH_DOORS);
  }

  @Test
  void tizen() {
    List<String> nodes =
        List.of(
            "/dev/log_main",
            "/dev/log_radio",
            "/dev/log_system",
            "/dev/log_apps",
            "/dev/log/log_apps");
    install(Guests.forCpu("armv7a"), "rom/usr/bin/program");

    List<String> shown = cook(recipe("Tizen"), nodes).asUser(USER).lines();

    assertThat(IGNORED_PROPERTIES.skipIn(shown)).isEqualTo(nodes);
  }

  @Test
  void containerKeepsBothDoorsThroughARestartOfTheServer() {
    String recipe = recipe("A container, with the server on the host");
    host.run("mount", "-t", "tmpfs", "-o", "mode=755", "run", "/run");
    host.run("mount", "--make-shared", "/run");
    install(Scripts.path("docker-stand-in"), "bin/docker");
    install(Scripts.path("log-before-and-after"), "bin/program");
    Client onHost = host.clientOf("/run/android/log", "/run/android/socket");

    Running container =
        command("sh", "-ec", recipe).env("GUEST", Guests.forThisCpu()).interactive().start();
    container.awaitOutput("waiting");
    assertThat(onHost.messages("main")).as("the first server's entries").isEqualTo(BOTH_DOORS);

    onHost.unmount();
    cook(recipe.substring(0, recipe.indexOf('\n'))).output();
    container.type("\n");
    container.finish().succeeded();
    assertThat(onHost.messages("main")).as("the second server's entries").isEqualTo(BOTH_DOORS);
  }

  @Test
  void plainContainerHasNoFuseAndNoNamespaceAndKeepsItsDev() {
    String recipe = recipe("A plain container or a CI job");
    // A new network namespace has Linux's default queue, whatever the machine's is.
    List<Object> plainContainer =
        List.of("unshare", "--net", Scripts.path("without-user-namespaces"));
    install(Guests.forThisCpu(), "bin/program");
    host.run("mkdir", "rom");
    host.run("rm", "/dev/fuse");
    List<String> devBefore = host.list("/dev");

    List<String> shown =
        cook(recipe, "logdw", "?/dev/__properties__").under(plainContainer).lines();
    assertThat(SHORT_QUEUE.skipIn(shown)).containsExactly("logdw");
    command((Object) recipe.replace("--logcat", "--root rom").split(" "))
        .under(plainContainer)
        .run()
        .failedWith("needs a mount namespace");

    assertThat(host.list("/dev")).as("the container's /dev").isEqualTo(devBefore);
  }
}
