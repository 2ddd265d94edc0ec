package org.alogfs.tests.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Compiles the programs that the tests use as clients, once each, where any user can run them. */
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

  /** Compiles a Java source file, named from tests/, and returns the directory of its classes. */
  public static Path buildJava(String source, String classPath) {
    Path javac = JavaClients.JAVA.resolveSibling("javac");
    List<String> options = JavaClients.JVM_OPTIONS.stream().map(option -> "-J" + option).toList();
    return compileOnce(List.of(javac, options, "-cp", classPath, sourceFile(source), "-d"));
  }

  static Path buildWith(String compiler, String source, List<String> flags) {
    return compileOnce(List.of(compiler, STRICT_FLAGS, sourceFile(source), flags, "-o"));
  }

  private static Path sourceFile(String source) {
    return Tree.CHECKOUT.resolve("tests").resolve(source);
  }

  /** The words lack only the output's name. Only tests that need the same output wait for it. */
  private static Path compileOnce(List<Object> words) {
    Path output =
        PROGRAMS.computeIfAbsent(words, key -> OUTPUT.resolve("client" + COUNT.incrementAndGet()));
    synchronized (output) {
      if (Files.notExists(output)) {
        Command.of(words, output).output();
      }
    }
    return output;
  }
}
