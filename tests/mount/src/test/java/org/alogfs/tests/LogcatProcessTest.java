package org.alogfs.tests;

import static org.alogfs.tests.harness.Quiet.logcat;
import static org.alogfs.tests.harness.Quiet.start;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** logcat --process on a live device. Copies of tee stand for the programs. */
class LogcatProcessTest {
  @AutoClose private final Host host = new Host();

  /** Copies tee, and returns the words with which the copy logs its input. */
  private List<Object> programNamed(String name, Server server) {
    host.run("cp", "/usr/bin/tee", name);
    return List.of("./" + name, server.node("main"));
  }

  private static Running follow(Server server, String program, int count) {
    return server
        .command("logcat", "-b", "main", "-v", "raw", "-m", count, "--process", program)
        .start();
  }

  /** The program stays until logcat has shown the message, since its name is known only so long. */
  private Running startAndLog(List<Object> program, String message, Running logcat) {
    Running running = host.command(program).interactive().start();
    running.type(message + "\n");
    logcat.awaitOutput(message);
    return running;
  }

  private static void end(Running program) {
    program.endInput();
    program.finish().succeededQuietly();
  }

  @Test
  void theNameIsShownWhileTheProcessLives() {
    Server server = start(host.mount());
    Running logcat = server.command("logcat", "-b", "main", "-v", "raw,process-name").start();

    Running program = startAndLog(programNamed("camera", server), "hello", logcat);

    logcat.awaitOutput("./camera                 hello\n");
    assertThat(server.command("logcat", "-b", "main", "-d", "-v", "json").output())
        .as("JSON")
        .contains("\"process\":\"./camera\"");
    end(program);
  }

  @OnBothEngines
  void followsAProgramAcrossRestarts(Engine engine) {
    String name = "a-program-with-a-long-name";
    Server server = start(host.mount().on(engine));
    List<Object> program = programNamed(name, server);
    Running logcat = follow(server, name, 2);

    for (String message : List.of("run 1", "run 2")) {
      server.write("main", "stranger\n");
      end(startAndLog(program, message, logcat));
    }

    assertThat(logcat.finish().succeededQuietly()).isEqualTo("run 1\nrun 2\n");
  }

  @Quick
  @Test
  void processIsTheGuestUnderQemu() {
    String qemu = "qemu-" + host.run("uname", "-m").strip() + "-static";
    Server server = start(host.mount());
    List<Object> emulated = List.of(qemu, "-E", "A=b", programNamed("guest", server));
    Running logcat = follow(server, "guest", 1);

    Running guest = startAndLog(emulated, "hello", logcat);

    assertThat(logcat.finish().succeededQuietly()).as("the guest's entries").isEqualTo("hello\n");
    assertThat(logcat(server, "-b", "main", "-d", "--process", qemu))
        .as("the emulator's entries")
        .isEmpty();
    end(guest);
  }

  @Test
  void trustsOnlyThePidsOfItsOwnNamespace() {
    Server server = host.mount().start();
    List<String> newPids = List.of("unshare", "--mount", "--pid", "--fork");
    List<String> dump = List.of("logcat", "-d", "--process", "init");

    Result withOuterProc = server.command(newPids, dump).run();
    Result withOwnProc = server.command(newPids, "--mount-proc", dump).run();

    withOuterProc.failedWith("--process takes names from /proc", "--mount-proc");
    withOwnProc.failedWith("server's pid namespace");
  }
}
