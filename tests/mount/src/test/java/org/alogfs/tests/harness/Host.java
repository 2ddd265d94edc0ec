package org.alogfs.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/**
 * A machine for one test: private mount and pid namespaces, with a /dev of their own and an empty
 * working directory. Closing it ends every process and mount in it, so a test needs no other
 * cleaning up. A test class declares {@code @AutoClose private final Host host = new Host();}.
 *
 * <p>All pids are as the host's own processes see them.
 */
public final class Host implements AutoCloseable {
  /** An ordinary user, who owns the directory "home" and may open /dev/fuse. */
  public static final int USER = 4242;

  /** Each host mounts a file system of its own here. */
  private static final Path WORKING_DIRECTORY = Scratch.untilExit().path();

  private final Queue<Running> started = new ConcurrentLinkedQueue<>();
  private final Process unshare;
  private final long firstPid;
  private final Path root;

  public Host() {
    String script = Scripts.path("host").toString();
    ProcessBuilder builder =
        new ProcessBuilder(
            "unshare", "--mount", "--pid", "--kill-child", script, "" + WORKING_DIRECTORY);
    unshare = Io.get(builder.redirectErrorStream(true)::start);
    BufferedReader output = unshare.inputReader();
    String answer = Io.get(output::readLine);
    assertThat(answer)
        .as("cannot make a namespace (the tests need root and /dev/fuse; use tests/run)")
        .containsOnlyDigits();
    firstPid = Long.parseLong(answer);
    root = Path.of("/proc/" + firstPid + "/root");
  }

  /** A command that runs here, as root, in the working directory. */
  public Command command(Object... words) {
    return Command.of(words).on(this);
  }

  /** Runs a command that must succeed, and returns its output. */
  public String run(Object... words) {
    return command(words).output();
  }

  /** An 'alogfs run', whose --logcat prints bare messages. */
  public Command alogfsRun(Object... arguments) {
    return command("alogfs", "run", arguments).env("ANDROID_PRINTF_LOG", "raw");
  }

  /** Plans an 'alogfs mount', by default at "m" and without sockets. */
  public ServerPlan mount(Object... options) {
    return new ServerPlan(this).at("m").with(options);
  }

  /** Plans an 'alogfs logd', by default in "s". */
  public ServerPlan logd(Object... options) {
    return new ServerPlan(this).withSockets().with(options);
  }

  /** Returns root as a client of a mount that no {@link ServerPlan} gives, such as a bind. */
  public Client clientOf(String mountPoint) {
    return new Client(new Endpoints(this, path(mountPoint), null, List.of()), 0);
  }

  /** The same for a mount and its sockets. */
  public Client clientOf(String mountPoint, String sockets) {
    return new Client(new Endpoints(this, path(mountPoint), path(sockets), List.of()), 0);
  }

  /** The same for sockets alone. */
  public Client clientOfSockets(String sockets) {
    return new Client(new Endpoints(this, null, path(sockets), List.of()), 0);
  }

  public HostProcess process(long pid) {
    return new HostProcess(this, pid);
  }

  /** Returns the living processes whose command has this name, such as "java". */
  public List<HostProcess> processesNamed(String name) {
    return list("/proc").stream()
        .filter(entry -> entry.matches("\\d+"))
        .map(pid -> process(Long.parseLong(pid)))
        .filter(process -> process.isNamed(name) && process.isAlive())
        .toList();
  }

  /**
   * Returns a file of this host, named absolutely or from the working directory. Java can open the
   * result, unless a symbolic link on the way is absolute. It may also be given to a command, in a
   * word or a variable, which then gets {@link #nameOf} it.
   */
  public Path path(String name) {
    return Path.of(root + WORKING_DIRECTORY.resolve(name).toString());
  }

  /** Returns what this host's processes call a {@link #path}, or a text with such paths in it. */
  public String nameOf(Object path) {
    return path.toString().replace(root + "/", "/");
  }

  public String read(String name) {
    return Io.get(() -> Files.readString(path(name)));
  }

  /** Creates or replaces a file, and the directories above it. */
  public Path write(String name, String text) {
    Io.run(() -> Files.createDirectories(path(name).getParent()));
    return Io.get(() -> Files.writeString(path(name), text));
  }

  /** Returns the names in a directory, sorted. */
  public List<String> list(String directory) {
    try (Stream<Path> files = Io.get(() -> Files.list(path(directory)))) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  /** Returns the lines of /proc/mounts for whatever is mounted at this path. */
  public List<String> mountsAt(Path directory) {
    String field = " " + nameOf(directory).replace(" ", "\\040") + " ";
    String mounts = Io.get(() -> Files.readString(root.resolveSibling("mounts")));
    return mounts.lines().filter(line -> line.contains(field)).toList();
  }

  public void awaitFile(String name) {
    Await.until(() -> Files.exists(path(name)), () -> "the file " + name);
  }

  /** Returns the words that run a command here and write its pid to a file: see clients/enter.c. */
  List<String> entering(Path directory, Path pidFile) {
    Path enter = Clients.build("clients/enter.c");
    return List.of("" + enter, "" + firstPid, nameOf(directory), "" + pidFile);
  }

  void closeAtEnd(Running running) {
    started.add(running);
  }

  @Override
  public void close() {
    // The first process ends with its input, and the kernel then kills its pid namespace.
    Io.run(unshare.getOutputStream()::close);
    Await.until(() -> !unshare.isAlive(), () -> "the host's processes to end");
    started.forEach(Running::close);
  }
}
