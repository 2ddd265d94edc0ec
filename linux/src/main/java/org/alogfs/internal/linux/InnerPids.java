package org.alogfs.internal.linux;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Translates between our pids and those of a pid namespace below ours, such as that of 'alogfs run
 * --rom'. It knows the living processes that we may look into; 0 stands for any other. Not
 * thread-safe.
 */
public final class InnerPids {
  private static final String FIELD = "\nNSpid:\t";

  private final long namespace;
  private final Map<Integer, Integer> outerByInner = new HashMap<>();

  /** Takes the namespace's inode number. */
  public InnerPids(long namespace) {
    this.namespace = namespace;
  }

  public boolean seesAnyProcess() {
    survey();
    return !outerByInner.isEmpty();
  }

  /** Returns what the process that we know by this pid is called inside. */
  public int innerOf(int outer) {
    try {
      Object its = Files.getAttribute(Path.of("/proc/" + outer + "/ns/pid"), "unix:ino");
      String status = Proc.isOurs() && its.equals(namespace) ? Proc.read(outer + "/status") : "";
      int start = status.indexOf(FIELD);
      if (start < 0) {
        return 0;
      }
      // The line has the pid in each namespace, from ours inwards.
      int end = status.indexOf('\n', start + 1);
      return Integer.parseInt(status.substring(status.lastIndexOf('\t', end) + 1, end));
    } catch (IOException hidden) {
      return 0;
    }
  }

  /** Returns our pid for the process that has this one inside. */
  public int outerOf(int inner) {
    Integer known = outerByInner.get(inner);
    if (known == null || innerOf(known) != inner) {
      survey();
    }
    return outerByInner.getOrDefault(inner, 0);
  }

  private void survey() {
    outerByInner.clear();
    for (String name : Objects.requireNonNullElse(new File("/proc").list(), new String[0])) {
      int inner = Character.isDigit(name.charAt(0)) ? innerOf(Integer.parseInt(name)) : 0;
      if (inner != 0) {
        outerByInner.put(inner, Integer.parseInt(name));
      }
    }
  }
}
