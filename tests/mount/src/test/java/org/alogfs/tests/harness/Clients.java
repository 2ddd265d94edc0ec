package org.alogfs.tests.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Compiles the C programs that the tests use as clients, once each, where any user can run them.
 */
public final class Clients {
  private static final Scratch OUTPUT = Scratch.untilExit();
  private static final Map<List<Object>, Path> PROGRAMS = new ConcurrentHashMap<>();
  private static final AtomicInteger COUNT = new AtomicInteger();
  private static final List<String> STRICT_FLAGS =
      List.of("-O1", "-Wall", "-Wextra", "-Werror", "-pthread");

  private Clients() {}

  /** Builds a source file, named from tests/, with the product's headers and these flags. */
  public static Path build(String source, String... flags) {
    List<String> all = new ArrayList<>(List.of("-I" + Tree.BUILT.resolve("include")));
    all.addAll(List.of(flags));
    return buildWith("gcc", source, all);
  }

  /** Only the tests that need the same program wait for its compiler. */
  static Path buildWith(String compiler, String source, List<String> flags) {
    Path program =
        PROGRAMS.computeIfAbsent(
            List.of(compiler, source, flags),
            key -> OUTPUT.resolve("client" + COUNT.incrementAndGet()));
    synchronized (program) {
      if (Files.notExists(program)) {
        Path file = Tree.CHECKOUT.resolve("tests").resolve(source);
        Command.of(compiler, STRICT_FLAGS, file, flags, "-o", program).output();
      }
    }
    return program;
  }
}
