package org.alogfs.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real mount in a temporary directory. Closing it unmounts it, whatever state it is in. */
public final class Mount implements AutoCloseable {
  private final Scratch scratch = new Scratch();
  private final Engine engine;
  private long serverPid;

  /** Prepares a place without mounting: see {@link #mount}. */
  public Mount(Engine engine) {
    this.engine = engine;
  }

  /** Mounts, with more options for 'alogfs mount'. */
  public static Mount on(Engine engine, Object... options) {
    Mount mount = new Mount(engine);
    try {
      mount.mount(options);
      return mount;
    } catch (RuntimeException | AssertionError e) {
      mount.close();
      throw e;
    }
  }

  public void mount(Object... options) {
    Result result = tryMount(options);
    assertThat(result.status())
        .as("cannot mount (the tests need root and /dev/fuse; use tests/run): %s", result.err())
        .isZero();
  }

  public Result tryMount(Object... options) {
    Path pidFile = scratch("server.pid");
    Result result = alogfs("mount", "--engine", engine, "--pid-file", pidFile, options).run();
    try {
      if (result.status() == 0) {
        serverPid = Long.parseLong(Files.readString(pidFile).strip());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return result;
  }

  public void unmount() {
    alogfs("unmount").run().succeeded();
  }

  /** Signals the server by name, such as KILL, and waits for it to end. */
  public void endServer(String signal) {
    Command.shell("kill -s $1 $2", signal, serverPid).run().succeeded();
    Await.until(() -> !isServerRunning(), () -> "the server to end");
  }

  public Path dir() {
    return scratch.resolve("log");
  }

  public Path node(String name) {
    return dir().resolve(name);
  }

  /** Returns a path for a test's own file, beside the mount. */
  public Path scratch(String name) {
    return scratch.resolve(name);
  }

  public long serverPid() {
    return serverPid;
  }

  /** Returns the pid of the server's JVM. */
  public long workerPid() {
    return Long.parseLong(shell("alogfs status --json | jq .worker_pid").run().succeeded().strip());
  }

  /** A command whose ALOGFS_DIR is this mount. */
  public Command command(Object... words) {
    return Command.of(words).env("ALOGFS_DIR", dir());
  }

  public Command alogfs(Object... arguments) {
    return command(Tree.bin("alogfs"), arguments);
  }

  /** A script whose ALOGFS_DIR is this mount. */
  public Command shell(String script, Object... arguments) {
    return Command.shell(script, arguments).env("ALOGFS_DIR", dir());
  }

  public boolean isMounted() {
    try {
      return Files.readString(Path.of("/proc/self/mountinfo")).contains(" " + dir() + " ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A zombie with no thread left has ended, however slow init is to reap it. */
  public boolean isServerRunning() {
    try {
      String status = Files.readString(Path.of("/proc/" + serverPid + "/status"));
      return !(status.contains("State:\tZ") && status.contains("Threads:\t1\n"));
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void close() {
    if (isMounted() && alogfs("unmount").run().status() != 0) {
      Command.of("umount", "--force", "--lazy", dir()).run();
    }
    scratch.close();
  }
}
