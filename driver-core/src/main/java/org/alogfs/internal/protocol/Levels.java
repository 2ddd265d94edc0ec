package org.alogfs.internal.protocol;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The lowest priority that passes for each tag, as properties set it. Immutable.
 *
 * <p>A tag's own log.tag.TAG comes before log.tag, and the persist. form of each name before the
 * plain one. A value counts by its first letter, except that "false" lets nothing pass.
 */
public final class Levels {
  /** No level is set. It is below every priority. */
  public static final int NONE = Integer.MIN_VALUE;

  private static final String NAME = "log.tag";
  private static final String PERSIST = "persist.";

  private final Map<String, Integer> byTag = new HashMap<>();
  private final int otherTags;

  public Levels(Map<String, String> properties) {
    for (String key : properties.keySet()) {
      String name = key.startsWith(PERSIST) ? key.substring(PERSIST.length()) : key;
      int level = name.startsWith(NAME + ".") ? ofServer(properties, name) : NONE;
      if (level != NONE) {
        byTag.put(name.substring(NAME.length() + 1), level);
      }
    }
    otherTags = ofServer(properties, NAME);
  }

  /** Returns the tag's level, or {@link #NONE}. */
  public int of(@Nullable String tag) {
    Integer own = byTag.get(tag);
    return own != null ? own : otherTags;
  }

  /** Returns the tags that have a level of their own. */
  public Map<String, Integer> byTag() {
    return Collections.unmodifiableMap(byTag);
  }

  /** Returns the level of every tag that has none of its own, or {@link #NONE}. */
  public int otherTags() {
    return otherTags;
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
