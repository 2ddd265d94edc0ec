package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A started command. Closing it kills it and its descendants, if they still run. */
public final class Running implements AutoCloseable {
  private final String command;
  private final Scratch files;
  private final @Nullable Host host;
  private final Process process;

  Running(String command, ProcessBuilder builder, Scratch files, @Nullable Host host) {
    this.command = command;
    this.files = files;
    this.host = host;
    process = Io.get(builder::start);
  }

  public long pid() {
    if (host == null) {
      return process.pid();
    }
    Path pidFile = files.resolve("pid");
    Await.until(() -> pidFile.toFile().length() > 0, () -> "the start of " + this);
    return Long.parseLong(new String(read("pid"), UTF_8).strip());
  }

  public HostProcess process() {
    return requireNonNull(host, "the command was not started on a Host").process(pid());
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Returns standard output so far. */
  public String out() {
    return new String(outBytes(), UTF_8);
  }

  public byte[] outBytes() {
    return read("out");
  }

  /** Returns standard error so far. */
  public String err() {
    return new String(read("err"), UTF_8);
  }

  public void awaitOutput(String text) {
    Await.until(() -> out().contains(text), () -> text + " from " + this);
  }

  public void awaitError(String text) {
    Await.until(() -> err().contains(text), () -> text + " from " + this);
  }

  /** Writes to the standard input of a command that is {@link Command#interactive}. */
  public void type(String text) {
    type(text.getBytes(UTF_8));
  }

  public void type(byte[] bytes) {
    Io.run(() -> process.getOutputStream().write(bytes));
    Io.run(process.getOutputStream()::flush);
  }

  public void endInput() {
    Io.run(process.getOutputStream()::close);
  }

  /** Sends a signal by name, such as INT. */
  public void signal(String name) {
    Command.of("kill", "-s", name, pid()).on(host).output();
  }

  public Result finish() {
    return finish(Await.LIMIT);
  }

  public Result finish(Duration limit) {
    try {
      if (!process.waitFor(limit.toMillis(), MILLISECONDS)) {
        throw new AssertionError("Waited " + limit.toSeconds() + " s for the end of " + this);
      }
    } catch (InterruptedException e) {
      throw new AssertionError("Interrupted while waiting for the end of " + this, e);
    }
    return new Result(command, process.exitValue(), outBytes(), err());
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
    files.close();
  }

  @Override
  public String toString() {
    return command + "\n" + out() + err();
  }

  private byte[] read(String name) {
    return Io.get(() -> Files.readAllBytes(files.resolve(name)));
  }
}
