package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Files;
import java.util.List;

/** An 'alogfs run' whose command only waits, so that a test can act inside it step by step. */
public final class IdleRun {
  private final Running running;
  private final HostProcess command;
  private final Server server;

  /** Starts it as this user, with these options. Its --logcat prints bare messages. */
  public IdleRun(Host host, int uid, Object... options) {
    Command run = host.command("alogfs", "run", options, "--", Scripts.path("idle"));
    // 'run' points this variable at the doors that it provides, but only if it is set.
    run.env("ALOGFS_DIR", "/none");
    running =
        (uid == 0 ? run : run.asUser(uid)).env("ANDROID_PRINTF_LOG", "raw").interactive().start();
    running.awaitOutput("\n");
    command = host.process(Long.parseLong(running.out().strip()));
    List<?> userNamespace = uid == 0 ? List.of() : List.of("--user", "--preserve-credentials");
    List<?> entering =
        List.of("nsenter", "--target", command.pid(), userNamespace, "--mount", "--wd");
    boolean hasNodes =
        Io.get(() -> Files.readString(command.procFile("environ"), ISO_8859_1))
            .contains("ALOGFS_DIR=/dev/log\0");
    Endpoints endpoints =
        new Endpoints(
            host, hasNodes ? host.path("/dev/log") : null, host.path("/dev/socket"), entering);
    long serverPid = new Client(endpoints, uid).status().pid();
    server = new Server(endpoints, uid, host.process(serverPid), null);
  }

  /** Returns its server, whose commands run in the namespaces of the waiting command. */
  public Server server() {
    return server;
  }

  /** Returns the waiting command. */
  public HostProcess command() {
    return command;
  }

  /** Returns 'alogfs run' itself. */
  public Running running() {
    return running;
  }

  /** Lets the command succeed, and waits for 'alogfs run' to end. */
  public Result finish() {
    running.type("\n");
    return running.finish();
  }
}
