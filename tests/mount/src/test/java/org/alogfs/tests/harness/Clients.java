package org.alogfs.tests.harness;

import java.nio.file.Path;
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
  public static synchronized Path build(String source, String... flags) {
    return BUILT.computeIfAbsent(
        List.of(source, List.of(flags)),
        key -> {
          Path program = OUTPUT.resolve("client" + BUILT.size());
          Command.of(
                  "gcc -O1 -Wall -Wextra -Werror -pthread".split(" "),
                  "-I" + Tree.BUILT.resolve("include"),
                  Tree.CHECKOUT.resolve("tests").resolve(source),
                  flags,
                  "-o",
                  program)
              .run()
              .succeeded();
          return program;
        });
  }
}
