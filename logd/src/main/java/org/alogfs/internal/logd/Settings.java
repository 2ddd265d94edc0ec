package org.alogfs.internal.logd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.core.PruneRules;
import org.alogfs.internal.core.Tallies;
import org.alogfs.internal.protocol.Levels;
import org.alogfs.internal.protocol.Priorities;

/** What logd takes from properties: levels, sizes, the prune list, and whether security is on. */
public final class Settings {
  static final int SMALLEST_SIZE = 64 << 10;
  static final int LARGEST_SIZE = 256 << 20;

  private static final Pattern SIZE = Pattern.compile("(\\d{1,10})([kKmM]?)");

  private final TagTable tags;
  private Map<String, String> properties = Map.of();
  private final Map<ByteBuffer, Integer> levelsByTag = new HashMap<>();

  /**
   * Used as a map from event tag to level, kept as its bytes, since a look-up allocates nothing.
   */
  private Tallies levelsByEvent = new Tallies();

  private int otherTags = Priorities.VERBOSE;

  public Settings(TagTable tags) {
    this.tags = tags;
    tags.addListener(line -> update(properties));
  }

  /** Call it after each change. */
  public void update(Map<String, String> all) {
    properties = all;
    Levels levels = new Levels(all);
    otherTags = Math.max(Priorities.VERBOSE, levels.otherTags());
    levelsByTag.clear();
    levelsByEvent = new Tallies();
    for (Map.Entry<String, Integer> tag : levels.byTag().entrySet()) {
      levelsByTag.put(ByteBuffer.wrap(tag.getKey().getBytes(ISO_8859_1)), tag.getValue());
      for (int number : tags.numbersOf(tag.getKey())) {
        levelsByEvent.add(number, 0, tag.getValue() - levelsByEvent.bytes(number));
      }
    }
  }

  /**
   * Returns whether the entry is at or above its tag's level; an event counts as INFO. The payload
   * is the buffer's remaining bytes, at least one, and the buffer is left as it was.
   */
  boolean passes(ByteBuffer payload, boolean isEvent) {
    int start = payload.position();
    int end = payload.limit();
    if (isEvent) {
      long level = end - start < Integer.BYTES ? 0 : levelsByEvent.bytes(payload.getInt(start));
      return Priorities.INFO >= (level == 0 ? otherTags : level);
    }
    byte priority = payload.get(start);
    if (levelsByTag.isEmpty()) {
      return priority >= otherTags;
    }
    int tagEnd = start + 1;
    while (tagEnd < end && payload.get(tagEnd) != 0) {
      tagEnd++;
    }
    int level = levelsByTag.getOrDefault(payload.limit(tagEnd).position(start + 1), otherTags);
    payload.limit(end).position(start);
    return priority >= level;
  }

  boolean keepsSecurityLog() {
    return first("persist.logd.security").equalsIgnoreCase("true");
  }

  /** Returns the size that the properties give a log, if they do. */
  public OptionalInt size(String log) {
    for (String suffix : List.of("." + log, "")) {
      for (String prefix : List.of("persist", "ro")) {
        Matcher size = SIZE.matcher(first(prefix + ".logd.size" + suffix));
        long bytes = size.matches() ? Long.parseLong(size.group(1)) << shift(size.group(2)) : 0;
        if (bytes >= SMALLEST_SIZE && bytes <= LARGEST_SIZE) {
          return OptionalInt.of((int) bytes);
        }
      }
    }
    return OptionalInt.empty();
  }

  /** Returns the prune list that the properties give, or an empty string. */
  public String filter() {
    return first("persist.logd.filter", "ro.logd.filter");
  }

  /** Reads a prune list, or one of the words that stand for one. */
  public PruneRules.Parsed pruneRules(String text) {
    String list = text.equals("default") ? filter() : text;
    if (text.equals("default") && (list.isEmpty() || list.equals("default"))) {
      list = PruneRules.DEFAULT;
    }
    return PruneRules.parse(list.equals("disable") ? "" : list);
  }

  private String first(String... names) {
    for (String name : names) {
      String value = properties.getOrDefault(name, "");
      if (!value.isEmpty()) {
        return value;
      }
    }
    return "";
  }

  private static int shift(String unit) {
    return unit.isEmpty() ? 0 : unit.equalsIgnoreCase("k") ? 10 : 20;
  }
}
