package org.alogfs.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** How to start a server: see {@link Host#mount} and {@link Host#logd}. It can be started again. */
public final class ServerPlan {
  private static final AtomicInteger COUNT = new AtomicInteger();

  private final Host host;
  private final Path pidFile;
  private final List<Object> options = new ArrayList<>();
  private final List<Object> wrapper = new ArrayList<>();
  private @Nullable Path mountPoint;
  private @Nullable Path sockets;
  private int owner;

  ServerPlan(Host host) {
    this.host = host;
    pidFile = host.path("pids/" + COUNT.incrementAndGet());
  }

  public ServerPlan at(String directory) {
    mountPoint = host.path(directory);
    return this;
  }

  /** Serves logd's sockets in "s". */
  public ServerPlan withSockets() {
    return withSocketsIn("s");
  }

  public ServerPlan withSocketsIn(String directory) {
    sockets = host.path(directory);
    return this;
  }

  public ServerPlan on(Engine engine) {
    return with("--engine", engine);
  }

  public ServerPlan with(Object... moreOptions) {
    options.add(moreOptions);
    return this;
  }

  public ServerPlan asUser(int uid) {
    owner = uid;
    return this;
  }

  /** Starts it through another program, such as prlimit or env, which runs as root. */
  public ServerPlan under(Object... program) {
    wrapper.add(0, program);
    return this;
  }

  public Server start() {
    Result result = command().run();
    assertThat(result.status()).as("the status of %s%n%s", result.command(), result.err()).isZero();
    return awaitServer();
  }

  /** Returns the command, for a test of its failure, its messages or --foreground. */
  public Command command() {
    List<Object> place =
        mountPoint == null
            ? List.of("logd", sockets)
            : List.of(
                "mount", mountPoint, sockets == null ? List.of() : List.of("--logd", sockets));
    Command command = host.command("alogfs", place, "--pid-file", pidFile, options);
    return (owner == 0 ? command : command.asUser(owner)).under(wrapper);
  }

  /** Returns the server that {@link #command} has started. */
  public Server awaitServer() {
    Await.until(() -> pidFile.toFile().length() > 0, () -> "the server to write its pid file");
    long pid = Long.parseLong(Io.get(() -> Files.readString(pidFile)).strip());
    Endpoints endpoints = new Endpoints(host, mountPoint, sockets, List.of());
    return new Server(endpoints, owner, host.process(pid), pidFile);
  }
}
