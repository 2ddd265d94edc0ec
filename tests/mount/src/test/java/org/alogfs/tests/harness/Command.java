package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program to run, with the product's commands first on its PATH. */
public final class Command {
  private static final Pattern QUOTED_OR_PLAIN_WORD = Pattern.compile("'[^']*'|\\S+");

  private final List<String> words;
  private final Map<String, String> environment = new HashMap<>(System.getenv());
  private @Nullable Host host;
  private @Nullable Path directory;
  private @Nullable Path outputFile;
  private byte[] input = {};
  private boolean pipesInput;
  private boolean isInteractive;
  private boolean mergesErrors;

  private Command(List<String> words) {
    this.words = words;
    environment.keySet().removeIf(name -> name.matches("(ALOGFS|ANDROID)_.*|NO_COLOR|SOCKETS"));
    env("PATH", Tree.BUILT.resolve("bin") + ":" + System.getenv("PATH"));
    env("JAVA_HOME", System.getProperty("java.home"));
    // Each copy of the tree would otherwise spend seconds on a class archive of its own.
    env("ALOGFS_NO_WARM_UP", 1);
  }

  /**
   * A command on the machine itself: see {@link Host#command} for one that mounts or serves. Takes
   * words, paths and numbers; an array or a list among them stands for its elements.
   */
  public static Command of(Object... words) {
    return new Command(new ArrayList<>(flatten(words).toList()));
  }

  /** Splits a cell of a test's table at its spaces, except those between single quotes. */
  public static List<String> words(String line) {
    return QUOTED_OR_PLAIN_WORD
        .matcher(line)
        .results()
        .map(word -> word.group().replace("'", ""))
        .toList();
  }

  /** Returns the words that run whatever follows them with this uid, the same gid, and no other. */
  public static List<Object> becoming(int uid) {
    return List.of("setpriv", "--reuid", uid, "--regid", uid, "--clear-groups");
  }

  Command on(@Nullable Host place) {
    host = place;
    return this;
  }

  public Command env(String name, Object value) {
    environment.put(name, value.toString());
    return this;
  }

  public Command withoutEnv(String name) {
    environment.remove(name);
    return this;
  }

  public Command in(Path workingDirectory) {
    directory = workingDirectory;
    return this;
  }

  public Command input(byte[] bytes) {
    input = bytes.clone();
    return this;
  }

  public Command input(String text) {
    return input(text.getBytes(UTF_8));
  }

  /** As {@link #input}, which is a file, but on a pipe. The bytes must fit into its 64 KiB. */
  public Command inputByPipe(byte[] bytes) {
    pipesInput = true;
    return input(bytes);
  }

  /** Sends standard output to a file, and not to the {@link Result}. */
  public Command outputTo(Path file) {
    outputFile = file;
    return this;
  }

  /** Runs on an xterm of its own, all of whose text becomes standard output. */
  public Command onTerminal() {
    String line =
        words.stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    words.clear();
    words.addAll(List.of("script", "--quiet", "--return", "--command", line, "/dev/null"));
    return env("TERM", "xterm");
  }

  /** Keeps standard input open, for {@link Running#type}. */
  public Command interactive() {
    isInteractive = true;
    return this;
  }

  /** Sends standard error to standard output. */
  public Command mergingErrors() {
    mergesErrors = true;
    return this;
  }

  /** Runs with this uid, the same gid, and no other group. */
  public Command asUser(int uid) {
    return under(becoming(uid));
  }

  /** Runs through another program, such as unshare or prlimit. */
  public Command under(Object... program) {
    words.addAll(0, flatten(program).toList());
    return this;
  }

  /** Runs to the end, which must come within {@link Await#LIMIT}. */
  public Result run() {
    try (Running running = start()) {
      return running.finish();
    }
  }

  /** Runs to the end, asserts success, and returns standard output. */
  public String output() {
    return run().succeeded();
  }

  public byte[] outputBytes() {
    Result result = run();
    result.succeeded();
    return result.outBytes();
  }

  /** As {@link #output}, and asserts that standard error is empty. */
  public String quietOutput() {
    return run().succeededQuietly();
  }

  public byte[] quietOutputBytes() {
    Result result = run();
    result.succeededQuietly();
    return result.outBytes();
  }

  /** As {@link #output}, in lines. */
  public List<String> lines() {
    return output().lines().toList();
  }

  /** On a host the result need not be closed, since it ends with the host. */
  public Running start() {
    Scratch files = new Scratch();
    ProcessBuilder builder = host == null ? onMachine() : onHost(host, files.resolve("pid"));
    builder.redirectErrorStream(mergesErrors);
    Path out = files.write("out", new byte[0]);
    builder.redirectOutput((outputFile == null ? out : outputFile).toFile());
    builder.redirectError(files.write("err", new byte[0]).toFile());
    if (!isInteractive && !pipesInput) {
      builder.redirectInput(files.write("in", input).toFile());
    }
    Running running = new Running(String.join(" ", words), builder, files, host);
    if (host != null) {
      host.closeAtEnd(running);
    }
    if (pipesInput) {
      running.type(input);
      running.endInput();
    }
    return running;
  }

  private ProcessBuilder onMachine() {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(words));
    // Java looks for a program on its own PATH, and not on the one that it gives the program.
    Path ours = Tree.bin(words.get(0));
    if (Files.isExecutable(ours)) {
      builder.command().set(0, ours.toString());
    }
    builder.environment().clear();
    builder.environment().putAll(environment);
    return directory == null ? builder : builder.directory(directory.toFile());
  }

  private ProcessBuilder onHost(Host place, Path pidFile) {
    Path workingDirectory = directory == null ? place.path("") : directory;
    List<String> all = new ArrayList<>(place.entering(workingDirectory, pidFile));
    words.forEach(word -> all.add(place.nameOf(word)));
    ProcessBuilder builder = new ProcessBuilder(all);
    builder.environment().clear();
    environment.forEach((name, value) -> builder.environment().put(name, place.nameOf(value)));
    return builder;
  }

  private static Stream<String> flatten(Object word) {
    if (word instanceof Object[] array) {
      return Stream.of(array).flatMap(Command::flatten);
    }
    return word instanceof List<?> list ? flatten(list.toArray()) : Stream.of("" + word);
  }
}
