package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A started command. Closing it kills it and its descendants, if they still run. */
public final class Running implements AutoCloseable {
  private final Scratch streams = new Scratch();
  private final String command;
  private final Process process;

  Running(ProcessBuilder builder, byte[] input) throws IOException {
    command = String.join(" ", builder.command());
    process =
        builder
            .redirectInput(Files.write(streams.resolve("in"), input).toFile())
            .redirectOutput(streams.resolve("out").toFile())
            .redirectError(streams.resolve("err").toFile())
            .start();
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Returns standard output so far. */
  public String out() {
    return new String(read(streams.resolve("out")), UTF_8);
  }

  /** Returns standard error so far. */
  public String err() {
    return new String(read(streams.resolve("err")), UTF_8);
  }

  public void awaitOutput(String text) {
    Await.until(() -> out().contains(text), () -> text + " from " + this);
  }

  public void awaitError(String text) {
    Await.until(() -> err().contains(text), () -> text + " from " + this);
  }

  /** Sends a signal by name, such as INT. */
  public void signal(String name) {
    Command.shell("kill -s $1 $2", name, pid()).run().succeeded();
  }

  public Result finish() {
    return finish(Duration.ofMinutes(1));
  }

  public Result finish(Duration limit) {
    Await.until(limit, () -> !process.isAlive(), () -> "the end of " + this);
    return new Result(command, process.exitValue(), read(streams.resolve("out")), err());
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
    streams.close();
  }

  @Override
  public String toString() {
    return command + "\n" + out() + err();
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
