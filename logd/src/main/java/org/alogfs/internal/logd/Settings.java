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

/** What logd takes from properties: levels, sizes, the prune list, and whether security is on. */
public final class Settings {
  static final int SMALLEST_SIZE = 64 << 10;
  static final int LARGEST_SIZE = 256 << 20;

  private static final int VERBOSE = 2;
  private static final int INFO = 4;
  private static final int FATAL = 7;
  private static final int SILENT = 8;
  private static final int NO_LEVEL = -1;
  private static final Pattern SIZE = Pattern.compile("(\\d{1,10})([kKmM]?)");

  private final TagTable tags;
  private Map<String, String> properties = Map.of();
  private final Map<ByteBuffer, Integer> levelsByTag = new HashMap<>();

  /** The "bytes" of each event tag that has a level are that level. */
  private Tallies levelsByEvent = new Tallies();

  private int otherTags = VERBOSE;

  public Settings(TagTable tags) {
    this.tags = tags;
    tags.addListener(line -> update(properties));
  }

  /** Call it after each change. */
  public void update(Map<String, String> all) {
    properties = all;
    otherTags = Math.max(VERBOSE, level(first("persist.log.tag", "log.tag")));
    levelsByTag.clear();
    levelsByEvent = new Tallies();
    for (String name : all.keySet()) {
      String plain = name.startsWith("persist.") ? name.substring("persist.".length()) : name;
      int level = level(first("persist." + plain, plain));
      if (plain.startsWith("log.tag.") && level != NO_LEVEL) {
        String tag = plain.substring("log.tag.".length());
        levelsByTag.put(ByteBuffer.wrap(tag.getBytes(ISO_8859_1)), level);
        for (int number : tags.numbersOf(tag)) {
          levelsByEvent.add(number, 0, level - levelsByEvent.bytes(number));
        }
      }
    }
  }

  /**
   * Looks at the buffer's remaining bytes, of which there is at least one, and leaves it as it was.
   */
  boolean passes(ByteBuffer payload, boolean isEvent) {
    int start = payload.position();
    int end = payload.limit();
    if (isEvent) {
      long level = end - start < Integer.BYTES ? 0 : levelsByEvent.bytes(payload.getInt(start));
      return INFO >= (level == 0 ? otherTags : level);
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
    return first("persist.logd.security").equals("true");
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

  private static int level(String value) {
    if (value.equalsIgnoreCase("false")) {
      return SILENT;
    }
    char letter = value.isEmpty() ? ' ' : Character.toUpperCase(value.charAt(0));
    int index = "VDIWEFS".indexOf(letter);
    return letter == 'A' ? FATAL : index < 0 ? NO_LEVEL : VERBOSE + index;
  }
}
