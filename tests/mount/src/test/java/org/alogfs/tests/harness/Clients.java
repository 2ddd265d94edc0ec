package org.alogfs.tests.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Compiles the C programs that the tests use as clients, once each, where any user can run them.
 */
public final class Clients {
  private static final Scratch OUTPUT = Scratch.untilExit();
  private static final Map<List<Object>, Path> BUILT = new HashMap<>();

  private Clients() {}

  /** Builds a source file, named from tests/, with the product's headers and these flags. */
  public static Path build(String source, String... flags) {
    List<String> all = new ArrayList<>(List.of("-I" + Tree.BUILT.resolve("include")));
    all.addAll(List.of(flags));
    return buildWith("gcc", source, all);
  }

  static synchronized Path buildWith(String compiler, String source, List<String> flags) {
    return BUILT.computeIfAbsent(
        List.of(compiler, source, flags),
        key -> {
          Path program = OUTPUT.resolve("client" + BUILT.size());
          Command.of(
                  compiler,
                  "-O1 -Wall -Wextra -Werror -pthread".split(" "),
                  Tree.CHECKOUT.resolve("tests").resolve(source),
                  flags.toArray(),
                  "-o",
                  program)
              .run()
              .succeeded();
          return program;
        });
  }
}
