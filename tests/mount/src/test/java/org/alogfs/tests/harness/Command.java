package org.alogfs.tests.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A program to run, with the product's commands first on its PATH. */
public final class Command {
  private final ProcessBuilder builder;
  private byte[] input = {};

  private Command(List<String> words) {
    builder = new ProcessBuilder(words);
    builder.environment().keySet().removeIf(name -> name.matches("(ALOGFS|ANDROID)_.*|NO_COLOR"));
    env("PATH", Tree.BUILT.resolve("bin") + ":" + System.getenv("PATH"));
    env("JAVA_HOME", System.getProperty("java.home"));
  }

  /** Takes words, paths and numbers; an array among them stands for its elements. */
  public static Command of(Object... words) {
    return new Command(new ArrayList<>(flatten(words).toList()));
  }

  /** A bash script that stops at its first failure, with these arguments as $1 and on. */
  public static Command shell(String script, Object... arguments) {
    return of("bash", "-euo", "pipefail", "-c", script, "bash", arguments);
  }

  public Command env(String name, Object value) {
    builder.environment().put(name, value.toString());
    return this;
  }

  public Command in(Path directory) {
    builder.directory(directory.toFile());
    return this;
  }

  public Command input(byte[] bytes) {
    input = bytes.clone();
    return this;
  }

  /** Runs with this uid, the same gid, and no other group. */
  public Command asUser(int uid) {
    return under("setpriv", "--reuid", uid, "--regid", uid, "--clear-groups");
  }

  /** Runs through another program, such as unshare. */
  public Command under(Object... words) {
    builder.command().addAll(0, flatten(words).toList());
    return this;
  }

  /** Runs to the end, which must come within a minute. */
  public Result run() {
    try (Running running = start()) {
      return running.finish();
    }
  }

  public Running start() {
    try {
      return new Running(builder, input);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<String> flatten(Object[] words) {
    return Stream.of(words)
        .flatMap(word -> word instanceof Object[] more ? flatten(more) : Stream.of("" + word));
  }
}
