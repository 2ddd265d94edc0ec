package org.alogfs.tests.harness;

import java.nio.file.Path;
import java.util.List;

/** The words that run the Java programs which several tests use as clients. */
public final class JavaClients {
  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin/java");

  /**
   * For a quick start. The JVM's counters are off because their file in /tmp is named by its pid,
   * and a JVM with the same pid on another host would print a warning.
   */
  public static final List<String> JVM_OPTIONS =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData");

  public static final Path API_JAR = Tree.BUILT.resolve("lib/alogfs-android-api.jar");
  private static final Path SLF4J_JAR = Tree.BUILT.resolve("lib/alogfs-slf4j.jar");

  private JavaClients() {}

  /** A case of AndroidApi.java, for which a system property puts the tag Chatty at DEBUG. */
  public static List<Object> androidApi(String useCase, String... jvmOptions) {
    String jars = API_JAR + ":" + SLF4J_JAR;
    Path classes = Clients.buildJava("clients/AndroidApi.java", jars);
    return List.of(
        java(jars, classes), "-Dlog.tag.Chatty=DEBUG", jvmOptions, "AndroidApi", useCase);
  }

  public static List<Object> slf4jStart() {
    Path classes = Clients.buildJava("clients/Slf4jStart.java", SLF4J_JAR.toString());
    return List.of(java(SLF4J_JAR, classes), "Slf4jStart");
  }

  /** examples/Hello.java, with {@link #API_JAR} or a copy of it. */
  public static List<Object> hello(Path apiJar) {
    Path classes = Clients.buildJava("../examples/Hello.java", API_JAR.toString());
    return List.of(java(apiJar, classes), "Hello");
  }

  private static List<Object> java(Object jars, Path classes) {
    return List.of(JAVA, JVM_OPTIONS, "-cp", jars + ":" + classes);
  }
}
