package org.alogfs.tests.harness;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A small directory of unpacked firmware on a host, which a test puts together. */
public final class Dump {
  private static final Path BUSYBOX = Path.of(Command.of("which", "busybox").output().strip());
  private static final int SPARE_BYTE = 15;

  private final Host host;
  private final String name;

  public Dump(Host host, String name) {
    this.host = host;
    this.name = name;
  }

  public Dump file(String path, String content) {
    host.write(name + "/" + path, content);
    return this;
  }

  public Dump copy(String path, Path original) {
    Io.run(() -> Files.copy(original, place(path), COPY_ATTRIBUTES));
    return this;
  }

  /** Sets a spare byte of the ELF header, so that no rule of the machine's own matches the copy. */
  public Dump copyUnknownToBinfmt(String path, Path program) {
    byte[] bytes = Io.get(() -> Files.readAllBytes(program));
    bytes[SPARE_BYTE] = 1;
    Io.run(() -> Files.write(place(path), bytes));
    return this;
  }

  public Dump link(String path, String target) {
    Io.run(() -> Files.createSymbolicLink(place(path), Path.of(target)));
    return this;
  }

  public Dump directory(String path) {
    Io.run(() -> Files.createDirectory(place(path)));
    return this;
  }

  /** Adds Android's linker and libc, as releases before 10 have them. */
  public Dump withRuntime(String system, String cpu) {
    String bits = cpu.endsWith("64") ? "64" : "";
    return copy(system + "/bin/linker" + bits, Guests.linkerFor(cpu))
        .copy(system + "/lib" + bits + "/libc.so", Guests.libraryFor(cpu, "libc.so"));
  }

  /** Adds the linker and libc of 64-bit ARM, as links into a runtime apex that is packed. */
  public Dump withPackedRuntime(String system) {
    return link(system + "/bin/linker64", "/apex/com.android.runtime/bin/linker64")
        .link(system + "/lib64/libc.so", "/apex/com.android.runtime/lib64/bionic/libc.so")
        .file(system + "/apex/com.android.runtime.apex", "PK")
        .copy(system + "/bin/bootstrap/linker64", Guests.linkerFor("aarch64"))
        .copy(system + "/lib64/bootstrap/libc.so", Guests.libraryFor("aarch64", "libc.so"));
  }

  /** Adds the host's busybox as toybox, with its libraries at the top, so that tests can look. */
  public Dump withShell(String system) {
    Pattern.compile("/\\S+")
        .matcher(Command.of("ldd", BUSYBOX).run().out())
        .results()
        .map(MatchResult::group)
        .forEach(library -> copy(library.substring(1), Path.of(library)));
    copy(system + "/bin/toybox", BUSYBOX);
    for (String tool : "sh cat ls chmod chown id nsenter mount readlink sleep ip".split(" ", -1)) {
      link(system + "/bin/" + tool, "toybox");
    }
    return this;
  }

  /** Takes every execute bit away, and turns each link into a file that holds its target. */
  public Dump asGitKeepsIt() {
    try (Stream<Path> paths = Io.get(() -> Files.walk(host.path(name)))) {
      for (Path link : paths.filter(Files::isSymbolicLink).toList()) {
        String target = Io.get(() -> Files.readSymbolicLink(link)).toString();
        Io.run(() -> Files.delete(link));
        Io.run(() -> Files.writeString(link, target));
      }
    }
    host.run("find", name, "-type", "f", "-exec", "chmod", "644", "{}", "+");
    return this;
  }

  /** Returns each file's name, type, mode, size and time of change. */
  public List<String> state() {
    return host.command("find", name, "-printf", "%p %y %m %s %C@\\n").lines();
  }

  /** Returns an 'alogfs run --rom' with these further words. Its --logcat prints bare messages. */
  public Command run(Object... words) {
    return host.command("alogfs", "run", "--rom", name, "--logcat", words)
        .env("ANDROID_PRINTF_LOG", "raw");
  }

  private Path place(String path) {
    Path place = host.path(name + "/" + path);
    Io.run(() -> Files.createDirectories(place.getParent()));
    return place;
  }
}
