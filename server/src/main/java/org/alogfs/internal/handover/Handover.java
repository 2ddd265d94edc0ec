package org.alogfs.internal.handover;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.alogfs.internal.linux.Mapping;
import org.alogfs.internal.shared.SharedState;

/**
 * What one JVM of a server leaves to the next. A part asks for its descriptor or value by name, and
 * says how to make it. The first JVM makes it; one that takes over gets the same again. So no part
 * needs to know in which it runs.
 */
public final class Handover {
  /** Runs only in the first JVM. */
  @FunctionalInterface
  public interface Maker<T> {
    T make() throws IOException;
  }

  /** Runs only in a later JVM, and rebuilds an object from its descriptor. */
  @FunctionalInterface
  public interface Reopener<T> {
    T reopen(String name, int fd) throws IOException;
  }

  private final SharedState state;
  private final SavedValues values;
  private final CreatedFiles createdFiles;

  public Handover() throws IOException {
    if (Supervisor.restarts() == 0) {
      Supervisor.prepareCodeCheck();
    } else {
      Supervisor.checkOurCode();
    }
    state =
        Supervisor.exists()
            ? SharedState.of(descriptor("state", () -> Mapping.memoryFile("alogfs-state")))
            : SharedState.unshared();
    values = new SavedValues(state);
    createdFiles = new CreatedFiles(values);
  }

  /** Makes what only a new server needs, before the server is begun. A later JVM gets nothing. */
  public static <T> Optional<T> inFirstJvm(Supplier<T> maker) {
    return Supervisor.restarts() == 0 ? Optional.of(maker.get()) : Optional.empty();
  }

  /**
   * Returns once it is certain that no upgrade has changed our code. A later JVM knows that before
   * it reads any state. The first has none to misread, but must know before it opens a store.
   */
  public void confirmCode() throws IOException {
    if (Supervisor.restarts() == 0) {
      Supervisor.checkOurCode();
    }
  }

  /** Returns the memory that all the JVMs share, for what changes while the server runs. */
  public SharedState state() {
    return state;
  }

  /** Returns the list of what to remove at the end. Add to it while making something. */
  public CreatedFiles createdFiles() {
    return createdFiles;
  }

  /** Runs a step whose effect lasts, such as a check or a warning, in the first JVM only. */
  public void once(Runnable step) {
    state.initialize(step);
  }

  /** Returns the text of what the finder gave in the first JVM. */
  public String value(String name, Supplier<Object> finder) {
    once(() -> values.add(name, finder.get().toString()));
    return values.named(name).get(0);
  }

  public int descriptor(String name, Maker<Integer> opener) throws IOException {
    return descriptors(name, () -> Map.of("", opener.make())).getOrDefault("", -1);
  }

  /** For descriptors that have to be made together. Returns them by name. */
  public Map<String, Integer> descriptors(String group, Maker<Map<String, Integer>> opener)
      throws IOException {
    return files(group, opener, fd -> fd, (name, fd) -> fd);
  }

  /** For objects that each live in a file. Returns them by name, in the order of their making. */
  public <T> Map<String, T> files(
      String group,
      Maker<Map<String, T>> maker,
      ToIntFunction<T> descriptorOf,
      Reopener<T> reopener)
      throws IOException {
    String prefix = group + ":";
    if (Supervisor.restarts() == 0) {
      Map<String, T> made = maker.make();
      made.forEach((name, file) -> Supervisor.hold(prefix + name, descriptorOf.applyAsInt(file)));
      return made;
    }
    Map<String, T> reopened = new LinkedHashMap<>();
    for (Map.Entry<String, Integer> held : Supervisor.held(prefix).entrySet()) {
      reopened.put(held.getKey(), reopener.reopen(held.getKey(), held.getValue()));
    }
    return reopened;
  }
}
