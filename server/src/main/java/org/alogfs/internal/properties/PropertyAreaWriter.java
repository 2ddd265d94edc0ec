package org.alogfs.internal.properties;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.alogfs.internal.linux.Linux;

/**
 * Properties in the layout that bionic maps and reads without a lock. Offsets count from byte 128.
 *
 * <pre>
 * header: | used | serial | magic | version | (zeros to 128) | root node | 92 spare bytes | ...
 * node:   | word length | value | left | right | children | word NUL |
 * value:  | serial, with the length in its top byte | 92 bytes | whole name NUL |
 * </pre>
 *
 * A node is one word of a dotted name. Siblings form a search tree, by length and then by bytes.
 */
public final class PropertyAreaWriter {
  public static final int BYTES = 128 << 10;
  static final int VALUE_BYTES = 92;

  private static final int USED = 0;
  private static final int SERIAL = 4;
  private static final int MAGIC = 8;
  private static final long MAGIC_AND_VERSION = 0xfc6ed0ab_504f5250L;
  private static final int HEADER_BYTES = 128;

  private static final int VALUE = 4;
  private static final int LEFT = 8;
  private static final int RIGHT = 12;
  private static final int CHILDREN = 16;
  private static final int WORD = 20;
  private static final int SPARE = WORD;

  private static final int TEXT = 4;
  private static final int NAME = TEXT + VALUE_BYTES;
  private static final int BEING_WRITTEN = 1;
  private static final int COUNT_BITS = 24;

  private final ByteBuffer area;
  private final ByteBuffer data;

  /** Takes an area, or zeros to make one of. */
  public PropertyAreaWriter(ByteBuffer memory) {
    area = memory.slice().order(ByteOrder.nativeOrder());
    data = area.slice(HEADER_BYTES, area.capacity() - HEADER_BYTES).order(ByteOrder.nativeOrder());
    if (!isArea(area)) {
      area.putInt(USED, SPARE + VALUE_BYTES).putInt(SERIAL, 1).putLong(MAGIC, MAGIC_AND_VERSION);
    }
  }

  static boolean isArea(ByteBuffer start) {
    return start.limit() >= HEADER_BYTES && start.getLong(MAGIC) == MAGIC_AND_VERSION;
  }

  /** Returns a view of the part that is in use. */
  public ByteBuffer used() {
    return area.slice(0, HEADER_BYTES + area.getInt(USED));
  }

  /** Returns them all by name. Each char stands for one byte. */
  public Map<String, String> toMap() {
    Map<String, String> all = new TreeMap<>();
    Deque<Integer> nodes = new ArrayDeque<>(List.of(0));
    while (!nodes.isEmpty()) {
      int node = nodes.pop();
      int value = data.getInt(node + VALUE);
      if (value != 0) {
        boolean torn = (data.getInt(value) & BEING_WRITTEN) != 0;
        all.put(string(value + NAME), string(torn ? SPARE : value + TEXT));
      }
      for (int link = LEFT; link <= CHILDREN; link += Integer.BYTES) {
        // Links only lead forward, so a damaged area cannot make this go round.
        if (data.getInt(node + link) > node) {
          nodes.push(data.getInt(node + link));
        }
      }
    }
    return all;
  }

  /** Returns false, with the property unset, if the area is full. */
  boolean set(String name, String text) {
    int node = 0;
    for (String word : name.split("\\.", -1)) {
      node = findOrAdd(node + CHILDREN, word);
      if (node == 0) {
        return false;
      }
    }
    int value = data.getInt(node + VALUE);
    if (value != 0) {
      change(value, text);
      return true;
    }
    value = allocate(NAME + name.length() + 1);
    if (value != 0) {
      data.putInt(value, text.length() << COUNT_BITS).put(value + NAME, name.getBytes(ISO_8859_1));
      putText(value + TEXT, text);
      publish(node + VALUE, value);
    }
    return value != 0;
  }

  /** Tells running programs, which keep what they have read until this moves, to look again. */
  void announceChange() {
    VarHandle.storeStoreFence();
    area.putInt(SERIAL, area.getInt(SERIAL) + 1);
    Linux.wakeFutex(area, SERIAL);
  }

  /** Meanwhile a reader takes the old text from the spare bytes. */
  private void change(int value, String text) {
    int serial = data.getInt(value);
    if ((serial & BEING_WRITTEN) == 0) {
      if (text.equals(string(value + TEXT))) {
        return;
      }
      putText(SPARE, string(value + TEXT));
    }
    publish(value, serial | BEING_WRITTEN);
    putText(value + TEXT, text);
    publish(
        value,
        text.length() << COUNT_BITS | (((serial | BEING_WRITTEN) + 1) & ((1 << COUNT_BITS) - 1)));
    Linux.wakeFutex(data, value);
  }

  /**
   * Searches the tree that this link leads to. Returns 0 if a node is needed and there is no room.
   */
  private int findOrAdd(int firstLink, String word) {
    int link = firstLink;
    for (int node = data.getInt(link); node != 0; node = data.getInt(link)) {
      int order =
          word.length() != data.getInt(node)
              ? word.length() - data.getInt(node)
              : word.compareTo(string(node + WORD));
      if (order == 0) {
        return node;
      }
      link = node + (order < 0 ? LEFT : RIGHT);
    }
    int node = allocate(WORD + word.length() + 1);
    if (node != 0) {
      data.putInt(node, word.length()).put(node + WORD, word.getBytes(ISO_8859_1));
      publish(link, node);
    }
    return node;
  }

  private int allocate(int length) {
    int at = area.getInt(USED);
    int end = at + ((length + 3) & -4);
    if (end > data.capacity()) {
      return 0;
    }
    area.putInt(USED, end);
    return at;
  }

  private void putText(int at, String text) {
    data.put(at, Arrays.copyOf(text.getBytes(ISO_8859_1), VALUE_BYTES));
  }

  private void publish(int at, int word) {
    VarHandle.storeStoreFence();
    data.putInt(at, word);
    VarHandle.storeStoreFence();
  }

  private String string(int at) {
    StringBuilder text = new StringBuilder();
    for (int i = at; data.get(i) != 0; i++) {
      text.append((char) (data.get(i) & 0xff));
    }
    return text.toString();
  }
}
