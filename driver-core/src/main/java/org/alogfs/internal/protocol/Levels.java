package org.alogfs.internal.protocol;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lowest priority that passes for each tag, by a server's properties. Immutable. */
public final class Levels {
  /** No level is set. It is below every priority. */
  public static final int NONE = Integer.MIN_VALUE;

  private static final String NAME = "log.tag";
  private static final String PERSIST = "persist.";

  private final Map<String, Integer> byTag = new HashMap<>();
  private final int shared;

  public Levels(Map<String, String> properties) {
    for (String key : properties.keySet()) {
      String name = key.startsWith(PERSIST) ? key.substring(PERSIST.length()) : key;
      if (name.startsWith(NAME + ".")) {
        byTag.put(name.substring(NAME.length() + 1), ofServer(properties, name));
      }
    }
    shared = ofServer(properties, NAME);
  }

  public int of(@Nullable String tag) {
    int own = byTag.getOrDefault(tag, NONE);
    return own != NONE ? own : shared;
  }

  /** Returns the level that the JVM's system properties set, which wins over the server's. */
  public static int ofSystem(@Nullable String tag) {
    int own = tag == null ? NONE : parse(System.getProperty(NAME + "." + tag, "").strip());
    return own != NONE ? own : parse(System.getProperty(NAME, "").strip());
  }

  private static int ofServer(Map<String, String> properties, String name) {
    String persistent = properties.getOrDefault(PERSIST + name, "");
    String value = persistent.isEmpty() ? properties.getOrDefault(name, "") : persistent;
    return value.equalsIgnoreCase("false") ? Priorities.SILENT : parse(value);
  }

  private static int parse(String value) {
    char first = value.isEmpty() ? '?' : Character.toUpperCase(value.charAt(0));
    int priority = first == 'A' ? Priorities.FATAL : Priorities.ofLetter(first);
    return priority < 0 ? NONE : priority;
  }
}
