package org.alogfs.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A started server, and its processes. As a {@link Client} it acts as the user who started it. */
public final class Server extends Client {
  private final Endpoints endpoints;
  private final HostProcess process;
  private final @Nullable Path pidFile;

  Server(Endpoints endpoints, int owner, HostProcess process, @Nullable Path pidFile) {
    super(endpoints, owner);
    this.endpoints = endpoints;
    this.process = process;
    this.pidFile = pidFile;
  }

  /** Returns the process that the pid file names: the supervisor, where there is one. */
  public HostProcess process() {
    return process;
  }

  /** Returns the JVM that serves now. If one has just died, this waits for the next. */
  public HostProcess jvm() {
    return endpoints.host().process(status().workerPid());
  }

  /** Returns once the JVM is dead, which is before the next one serves. */
  public void killJvm() {
    jvm().endBy("KILL");
  }

  /** Signals the whole server, and waits until its JVM has ended too. */
  public void endBy(String signal) {
    HostProcess jvm = jvm();
    process.endBy(signal);
    jvm.awaitEnd();
  }

  /** Starts cat on main, and returns once it has read the entry "first", which this writes. */
  public Running startBlockedCat() {
    Running cat = command("cat", node("main")).start();
    command("tee", node("main")).input("first\n").output();
    cat.awaitOutput("first");
    return cat;
  }

  /** The kernel tells of a close only after the call has returned, so this must wait. */
  public void awaitOpenHandles(int count) {
    Await.untilAsserted(() -> assertThat(status().handles()).as("open handles").isEqualTo(count));
  }

  public boolean isMounted() {
    return !endpoints.host().mountsAt(dir()).isEmpty();
  }

  /** Returns those that exist of its mount point, its socket directory and its pid file. */
  public List<Path> filesLeft() {
    return Stream.of(endpoints.mountPoint(), endpoints.sockets(), pidFile)
        .filter(Objects::nonNull)
        // Not Files.exists, which is false for the mount point of a dead server.
        .filter(path -> !Files.notExists(path, LinkOption.NOFOLLOW_LINKS))
        .toList();
  }
}
