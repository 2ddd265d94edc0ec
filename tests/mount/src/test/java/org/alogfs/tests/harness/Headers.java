package org.alogfs.tests.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Whose headers a client of our liblog is compiled with. */
public enum Headers {
  OURS,
  DEBIANS;

  /** Builds a source file of tests/clients, linked with our shared library. */
  public Path build(String source) {
    return compile(source, "gcc");
  }

  public Path buildAsCxx(String source) {
    return compile(source, "g++");
  }

  private Path compile(String source, String compiler) {
    Path lib = Tree.BUILT.resolve("lib");
    String include =
        this == OURS ? "-I" + Tree.BUILT.resolve("include") : "-isystem/usr/include/android";
    List<String> flags =
        new ArrayList<>(List.of(include, "-L" + lib, "-Wl,-rpath," + lib, "-llog"));
    if (this == DEBIANS) {
      flags.add("-DDEBIAN_HEADERS");
    }
    return Clients.buildWith(compiler, "clients/" + source, flags);
  }
}
